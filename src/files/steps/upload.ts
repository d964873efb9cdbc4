import { InputError } from '../../lib/input.ts';
import { hasStatus, unlessMissing } from '../../neofs/errors.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import { slicedPayload } from '../../neofs/objects/send-payload.ts';
import * as Status from '../../neofs/status/names.ts';
import { fileAttributes } from '../attributes.ts';
import { MODIFIED_KEY } from '../entries.ts';
import { type History, historyWrittenBy } from '../history.ts';
import type { UploadStep } from '../jobs/job.ts';
import { nameOf } from '../paths.ts';
import { warningFor, tidyAfterWrite } from './after-write.ts';
import { searchPath, type PathState, type StepContext } from './context.ts';
import { TakenError } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { isSound } from './parts.ts';
import {
  asChanges,
  isExpiry,
  isManagedKey,
  spellingFor,
  withVersionAttributes,
  withChanges,
} from './version-attributes.ts';
import { timestampAbove, writeAsNewest } from './write-current.ts';
import { type Content, DifferentBytes, dropParts, sendParts, writeVersion } from './write-version.ts';

export interface ChosenFile {
  file: Blob;
  /** The person said that this is the file of an interrupted upload. If it is not, that is an error. */
  claimedSame?: boolean;
}

/** A new version keeps the current one's own attributes, since access rules may depend on them. */
async function inheritedAttributes(
  step: UploadStep,
  run: StepContext,
  { client, id: containerId }: OpenedContainer,
  history: History | undefined,
): Promise<Attribute[]> {
  const objectId = history?.live[0]?.objectId ?? step.covers;
  if (!objectId) return [];
  const head = await run.attempt((signal) =>
    unlessMissing(headObject(client, { containerId, objectId }, { signal })),
  );
  const { epoch } = await run.attempt(() => recentNetworkInfo(client));
  // An expiry is taken only from the version that the person saw, and only while it lies ahead.
  const expected = objectId === step.covers || run.progress().written?.includes(objectId);
  return (head?.header.attributes ?? []).filter((each) =>
    isExpiry(each) ? expected && Number(each.value) >= epoch : !isManagedKey(each.key),
  );
}

/** Goes on from the parts of an earlier try. Undefined if there are none that can be used. */
async function resume(
  step: UploadStep,
  run: StepContext,
  container: OpenedContainer,
  content: Content,
  { claimedSame }: ChosenFile,
): Promise<PutResult | undefined> {
  const { parts } = run.progress();
  if (parts?.draft && parts.signer === container.client.identity.signer.address) {
    try {
      return await sendParts(run, container, parts, content);
    } catch (error) {
      if (error instanceof DifferentBytes && claimedSame)
        throw new InputError(
          `That is not the same file: it differs from what was stored of “${nameOf(step.path)}”.`,
        );
      if (!(error instanceof DifferentBytes || hasStatus(error, Status.OBJECT_ALREADY_REMOVED))) throw error;
    }
  }
  await dropParts(run, container);
  return undefined;
}

/** A browser reports a file that changed under a request as a network failure. */
function blamingFile(run: StepContext, file: Blob, path: string): StepContext {
  async function blame(error: unknown): Promise<never> {
    const message = `“${nameOf(path)}” was changed or moved after it was chosen. Choose it again.`;
    const firstByte = file.slice(0, 1).arrayBuffer();
    await firstByte.catch((cause: unknown) => Promise.reject(new InputError(message, { cause })));
    throw error;
  }
  return { ...run, attempt: (call) => run.attempt((signal) => call(signal).catch(blame)) };
}

export async function runUpload(step: UploadStep, plainRun: StepContext, chosen: ChosenFile): Promise<void> {
  const { path, modified } = step;
  const { file } = chosen;
  const run = blamingFile(plainRun, file, path);
  const container = await run.open(step.containerId);
  const ownIn = ({ histories }: PathState): History | undefined =>
    historyWrittenBy(container.writer, histories, container.rules);
  const searchAgain = async (): Promise<PathState> =>
    step.blind ? { histories: [], incomplete: false } : searchPath(run, container, path);

  /** Choosing the file again to finish an upload counts as agreeing to replace. */
  const holdsUnagreed = (history: History | undefined): boolean =>
    !step.replaces &&
    !chosen.claimedSame &&
    Boolean(history?.live.some(({ objectId }) => !run.progress().written?.includes(objectId)));

  /** The file to add a version to. */
  function targetIn(seen: PathState): History | undefined {
    const history = ownIn(seen);
    if (holdsUnagreed(history))
      throw new TakenError(
        'A file of this name has turned up, and was not replaced. Upload yours again to choose what happens.',
      );
    return history;
  }

  const content: Content = {
    size: file.size,
    payload: (partSize) => slicedPayload(file, partSize),
    rootTimestamp: async () => timestampAbove(run, container, targetIn(await searchAgain())),
  };

  async function write(seen: PathState): Promise<PutResult> {
    const resumed = await resume(step, run, container, content, chosen);
    if (resumed) return resumed;
    // An earlier try may have got through without an answer.
    const currentId = ownIn(seen)?.live[0]?.objectId;
    const { written, stored } = run.progress();
    const answered = currentId === stored?.objectId ? stored : undefined;
    const mayServe = answered ?? (!step.thenDelete && !chosen.claimedSame);
    if (currentId && written?.includes(currentId) && mayServe && (await isSound(run, container, currentId)))
      return answered ?? { objectId: currentId, incomplete: false };
    const history = targetIn(seen);
    const custom = withChanges(await inheritedAttributes(step, run, container, history), [
      [
        MODIFIED_KEY,
        modified !== undefined && modified >= 0 ? String(Math.floor(modified / 1000)) : undefined,
      ],
      ...(step.drop ?? []).map((key) => [key] as const),
      ...asChanges(step.attributes),
    ]);
    const filePath = spellingFor(container, path, history);
    const attributes = fileAttributes(container.client, filePath, { contentType: file.type, custom });
    const timestamp = await timestampAbove(run, container, history);
    return writeVersion(run, container, withVersionAttributes(container, attributes, timestamp), content);
  }

  const before = await searchAgain();
  if (step.blind) {
    const stored = await write(before);
    if (stored.incomplete) run.transfer.note = warningFor(stored);
    return;
  }
  const written = await writeAsNewest(run, container, path, before, write, step.yields);
  run.transfer.note = warningFor(written);
  if (holdsUnagreed(written.listedIn))
    run.transfer.note ??=
      'Another file of this name was stored at the same moment. It is in this file’s history.';
  await tidyAfterWrite(step, run, container, written);
}
