import { create, fromBinary } from '@bufbuild/protobuf';
import { fromBase64, toBase64 } from '../../lib/bytes.ts';
import { NeoFSError } from '../../neofs/errors.ts';
import { type Header, Header_AttributeSchema, HeaderSchema } from '../../neofs/gen/object/types_pb.ts';
import { SignatureSchema } from '../../neofs/gen/refs/types_pb.ts';
import { canReadPiece } from '../../neofs/lifecycle/soundness.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { erasureRulesFor } from '../../neofs/objects/container-requirements.ts';
import { draftHeader, type SignedHeader } from '../../neofs/objects/form.ts';
import type { Payload } from '../../neofs/objects/hashed-parts.ts';
import type { PutResult } from '../../neofs/objects/put.ts';
import { partSizeFor, sendPayload, splitSizeFor } from '../../neofs/objects/send-payload.ts';
import type { Parts } from '../jobs/job.ts';
import type { StepContext } from './context.ts';
import { ARRIVED_WHOLE } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';
import { discardParts, recoverRoot } from './parts.ts';
import { withChanges } from './version-attributes.ts';

export interface Content {
  size: number;
  maxPartSize?: number;
  payload(partSize: number): Payload;
  /** Asked just before a split file's last part, since much may have been stored since its first. */
  rootTimestamp?(): Promise<bigint>;
}

/** The bytes are not those that the earlier parts were made from. */
export class DifferentBytes extends Error {}

function withTimestamp(draft: Header, timestamp: string | undefined): Header {
  if (timestamp === undefined) return draft;
  const attributes = withChanges(draft.attributes, [['Timestamp', timestamp]]);
  return { ...draft, attributes: attributes.map((each) => create(Header_AttributeSchema, each)) };
}

const noteWritten = (run: StepContext, objectId: string): string[] => [
  ...new Set([...(run.progress().written ?? []), objectId]),
];

/**
 * Sends the parts that are not stored yet. One set of parts never gets two roots, since deleting either would destroy
 * both: other bytes, or another root, throw before anything is sent.
 */
export async function sendParts(
  run: StepContext,
  container: OpenedContainer,
  begun: Parts,
  content: Content,
): Promise<PutResult> {
  const draft = fromBinary(HeaderSchema, fromBase64(begun.draft));
  const unmatched = new Set(begun.pieces);
  let parts = begun;

  async function rootDraft(): Promise<Header> {
    if (!parts.rootId) parts = { ...parts, rootTimestamp: (await content.rootTimestamp?.())?.toString() };
    return withTimestamp(draft, parts.rootTimestamp);
  }

  function rootSigned(root: SignedHeader): SignedHeader {
    if (parts.rootSignature && root.objectId === parts.rootId)
      return { ...root, signature: fromBinary(SignatureSchema, fromBase64(parts.rootSignature)) };
    parts = { ...parts, rootSignature: toBase64(stable(SignatureSchema, root.signature)) };
    return root;
  }

  async function beforeSend(piece: string, rootId?: string): Promise<boolean> {
    if (unmatched.delete(piece)) {
      run.transfer.activity = 'Checking the parts stored earlier';
      if (rootId) await run.record({ written: noteWritten(run, rootId) });
      // Where the node will not say, the piece is sent again, which stores it once.
      const address = { containerId: container.id, objectId: piece };
      return run
        .attempt((signal) => canReadPiece(container.client, address, { signal }))
        .catch((error: unknown) => {
          if (error instanceof NeoFSError) return false;
          throw error;
        });
    }
    // The same root means the same bytes. A journal without its signature gives the last part another ID.
    if (rootId && rootId === begun.rootId) unmatched.clear();
    if (unmatched.size > 0) throw new DifferentBytes();
    run.transfer.activity = undefined;
    parts = { ...parts, pieces: [...parts.pieces, piece], rootId };
    await run.record({ parts, ...(rootId && { written: noteWritten(run, rootId) }) });
    return false;
  }

  const options = {
    attempt: run.attempt,
    onProgress: run.transfer.progress,
    beforeSend,
    rootDraft,
    rootSigned,
  };
  const stored = await sendPayload(container.client, draft, content.payload(parts.partSize), options);
  await run.record({ parts: undefined, stored });
  return stored;
}

/** Forgets the parts of this step's earlier try, and removes them unless they make a whole file. */
export async function dropParts(
  run: StepContext,
  container: OpenedContainer,
  justNow = false,
): Promise<void> {
  const { parts } = run.progress();
  if (!parts) return;
  // A removed ID cannot be stored again, so from here on these parts must not be resumed.
  await run.record({ parts: { ...parts, draft: '' } });
  if (!(await discardParts(run, container, parts, justNow)) && justNow) run.transfer.note = ARRIVED_WHOLE;
  await run.record({ parts: undefined });
}

/** For a write that has failed, and may be tried again. Only a root that it left is dealt with; other parts stay. */
export async function recoverFailedWrite(run: StepContext, containerId: string): Promise<void> {
  const { parts } = run.progress();
  if (!parts?.rootId) return;
  const root = await recoverRoot(run, await run.open(containerId), parts, true);
  if (parts.pieces.length === 0) await run.record({ parts: undefined });
  else if (root === 'removed') await run.record({ parts: { ...parts, draft: '' } });
}

/** Stores a new object. Its ID, and that of each part, is in the journal before it is sent. */
export async function writeVersion(
  run: StepContext,
  container: OpenedContainer,
  attributes: readonly Attribute[],
  content: Content,
): Promise<PutResult> {
  const { client, id: containerId } = container;
  const { attempt } = run;
  const draft = await attempt((signal) => draftHeader(client, { containerId, attributes }, { signal }));
  const partSize = Math.min(await attempt(() => partSizeFor(client, draft)), content.maxPartSize ?? Infinity);
  const signer = client.identity.signer.address;
  if (content.size > partSize) {
    const parts = {
      signer,
      draft: toBase64(stable(HeaderSchema, draft)),
      partSize: splitSizeFor(client, content.size, partSize),
      pieces: [],
    };
    return sendParts(run, container, parts, content);
  }
  const isCoded = (await attempt(() => erasureRulesFor(client, draft))).length > 0;
  const stored = await sendPayload(client, draft, content.payload(partSize), {
    attempt,
    onProgress: run.transfer.progress,
    async beforeSend(objectId) {
      // One coded part is enough to list the object.
      const parts = isCoded ? { signer, draft: '', partSize, pieces: [], rootId: objectId } : undefined;
      await run.record({ written: noteWritten(run, objectId), parts });
      return false;
    },
  });
  void run.record({ stored, parts: undefined });
  return stored;
}
