import { EMPTY, utf8 } from '../../lib/bytes.ts';
import { putObject } from '../../neofs/objects/prepare.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import { INTERNAL_KEY } from '../entries.ts';
import type { CopyStep } from '../jobs/job.ts';
import { mayName } from '../listing/linked.ts';
import { encodeNote, NOTE_KEY, NOTE_MARK } from '../listing/move-note.ts';
import { type StepContext, untilAborted } from './context.ts';
import type { OpenedContainer } from './opened-container.ts';

/** A note lies in a header, which holds 16 KiB. Without one, a kept object is only never tidied. */
const MAX_NOTE_BYTES = 14_000;

/**
 * Says whether a link needs a source that has been copied. The links are read again, since one may have been made
 * after the plan. If one names the source, or an object that the source was moved from, a note says where the file is now.
 */
export async function keepForLink(
  step: Pick<CopyStep, 'containerId' | 'path' | 'source'>,
  run: StepContext,
  from: OpenedContainer,
  copy: PutResult | undefined,
): Promise<boolean> {
  const { objectId, path } = step.source;
  const links = await run.attempt((signal) => untilAborted(from.links(), signal));
  const isNamed = links.named.has(objectId);
  if (isNamed) await run.record({ isKeptForLink: true });
  const origins = links.notes.filter((note) => note.copy.objectId === objectId).map(({ kept }) => kept);
  if (isNamed && path !== undefined) origins.push({ objectId, path });

  // Only the notes of the container's owner count.
  if (copy && from.writer === from.info.owner)
    for (const kept of new Map(origins.map((each) => [each.objectId, each])).values()) {
      const { containerId } = step;
      const value = encodeNote({
        kept,
        copy: { containerId, objectId: copy.objectId, path: containerId === from.id ? step.path : undefined },
        isWhole: !copy.incomplete,
        at: Math.round(run.clock.now()),
      });
      if (kept.objectId === copy.objectId || utf8(value).length > MAX_NOTE_BYTES) continue;
      const attributes = [
        { key: INTERNAL_KEY, value: NOTE_MARK },
        { key: NOTE_KEY, value },
      ];
      await run.attempt((signal) =>
        putObject(from.client, { containerId: from.id, attributes }, EMPTY, { signal }),
      );
    }
  return mayName(links, objectId);
}
