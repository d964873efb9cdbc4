import { partsInFlight } from '../../lib/concurrency.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { type Attempt, once } from '../client/retry.ts';
import { isAbort, TransportError } from '../errors.ts';
import type { Header } from '../gen/object/types_pb.ts';
import { recentNetworkInfo } from '../network/info.ts';
import { erasureRulesFor } from './container-requirements.ts';
import type { SignedHeader } from './form.ts';
import { hashedParts, hashFor, type Payload } from './hashed-parts.ts';
import { PartSpacing } from './part-spacing.ts';
import { prepareHashed, prepareObject } from './prepare.ts';
import type { PreparedObject, PutResult } from './put.ts';
import { signRoot, type SplitLayout, splitLayout, type StoredPart, storedPart } from './split.ts';

const MIB = 1024 * 1024;
/** A part is held in memory while it is hashed and signed, so a network's larger limit is not used. */
export const MAX_PART_BYTES = 64 * MIB;
/** Erasure coding holds a part several times over, some of it on the calling thread. */
const MAX_CODED_PART_BYTES = 16 * MIB;
const MIN_SPREAD_PART_BYTES = 4 * MIB;
const SPREAD_PARTS = 64;
/** Up to this, bytes are sent from memory: a worker and a second read of the file would cost more. */
export const SMALL_PAYLOAD_BYTES = MIB;

export interface SendPayloadOptions extends Abortable {
  onProgress?: (sentBytes: number) => void;
  attempt?: Attempt;
  /**
   * Told of each stored object before it is sent, and of the root that it completes. True skips it as stored already:
   * the same draft and bytes always give the same IDs, which is how an upload resumes.
   */
  beforeSend?: (objectId: string, rootId?: string) => Promise<boolean> | boolean;
  /** Gives a split object's root another draft than its first part's. It is asked just before the root is signed. */
  rootDraft?: () => Promise<Header>;
  /** May put an earlier signature on the root. The last part and the link carry it, so another would change their IDs. */
  rootSigned?: (root: SignedHeader) => SignedHeader;
}

export async function partSizeFor(client: NeoFSClient, draft: Header): Promise<number> {
  const limit = Number((await recentNetworkInfo(client)).maxObjectSize);
  if (limit < 1) throw new TransportError('malformed', 'The node reports no maximum object size.');
  const coded = (await erasureRulesFor(client, draft)).length > 0;
  return Math.min(limit, coded ? MAX_CODED_PART_BYTES : MAX_PART_BYTES);
}

/**
 * The part size for a payload that must be split anyway. The first and the last part travel alone, so at high latency
 * smaller parts keep the network busy for longer, and give several endpoints each their share.
 */
export function splitSizeFor({ connection }: NeoFSClient, size: number, largest: number): number {
  if (size <= largest || !connection.limiter.isHighLatency) return largest;
  return Math.min(largest, Math.max(MIN_SPREAD_PART_BYTES, Math.ceil(size / SPREAD_PARTS / MIB) * MIB));
}

export function slicedPayload(blob: Blob, partSize: number): Payload {
  const length = Math.ceil(blob.size / partSize);
  const slice = (_: unknown, index: number): Blob => blob.slice(index * partSize, (index + 1) * partSize);
  return { size: blob.size, parts: length > 1 ? Array.from({ length }, slice) : [blob] };
}

/** Stores a payload under a draft header. Each part is hashed and signed while those before it are on their way. */
export async function sendPayload(
  client: NeoFSClient,
  draft: Header,
  payload: Payload,
  { signal, onProgress, attempt = once(signal), beforeSend, rootDraft, rootSigned }: SendPayloadOptions = {},
): Promise<PutResult> {
  const { size, sha256 } = payload;
  let sentBytes = 0;
  let incomplete = false;

  async function send(piece: PreparedObject, weight: number, rootId?: string, turn?: number): Promise<void> {
    let counted = 0;
    const onUploadProgress = (share: number): void => {
      const now = Math.floor(share * weight);
      onProgress?.((sentBytes += now - counted));
      counted = now;
    };
    if (!(await beforeSend?.(piece.objectId, rootId))) {
      const result = await attempt((signal) => piece.send({ signal, onUploadProgress, turn }));
      incomplete ||= result.incomplete;
    }
    onUploadProgress(1);
  }

  async function sendWhole(prepare: () => Promise<PreparedObject>): Promise<PutResult> {
    const object = await attempt(prepare);
    await send(object, size, object.objectId);
    return { objectId: object.objectId, incomplete };
  }

  /** The object is listed from its last part on, so a cancellation that comes after that still gets its link. */
  async function sendLink(
    { header, payload }: ReturnType<SplitLayout['link']>,
    rootId: string,
  ): Promise<void> {
    const prepare = (): Promise<PreparedObject> => prepareObject(client, header, payload);
    try {
      await send(await attempt(prepare), 0, rootId);
    } catch (error) {
      if (isAbort(error))
        await prepare()
          .then((link) => link.send())
          .catch(() => {});
      throw error;
    }
  }

  const { bytes } = payload;
  if (bytes) return sendWhole(() => prepareObject(client, draft, bytes));

  const { limiter, options } = client.connection;
  const partsAtOnce = partsInFlight(limiter.isHighLatency, options.transports.length);
  const spacing = new PartSpacing(limiter, partsAtOnce);
  const stored: StoredPart[] = [];
  const sending: Promise<void>[] = [];
  let offset = 0;
  try {
    for await (const { part, hashed } of hashedParts(client, payload, attempt)) {
      if (!hashed)
        return await sendWhole(async () =>
          size <= SMALL_PAYLOAD_BYTES
            ? prepareObject(client, draft, new Uint8Array(await part.arrayBuffer()))
            : prepareHashed(client, draft, part, await hashFor(client, part)),
        );
      const layout = splitLayout(client, draft);
      offset += part.size;
      const wholeHash = offset === size ? (sha256 ?? hashed.whole?.sha256) : undefined;
      let root: SignedHeader | undefined;
      if (wholeHash) {
        while (sending.length > 0) await sending.shift();
        const header = (await rootDraft?.()) ?? draft;
        root = await attempt(() => signRoot(client, header, size, wholeHash, { before: stored, last: part }));
        root = rootSigned?.(root) ?? root;
      }
      const piece = await attempt(() => prepareHashed(client, layout.part(stored, root), part, hashed));
      // A node checks later parts against the first, and the last makes the object visible. The rest overlap.
      const overlap = stored.length === 1 ? 0 : partsAtOnce - 1;
      while (sending.length > overlap) await sending.shift();
      await attempt((signal) => spacing.nextTurn(signal));
      stored.push(storedPart(piece));
      const turn = limiter.isHighLatency && stored.length > 1 && !root ? stored.length : undefined;
      const sent = spacing.timed(send(piece, part.size, root?.objectId, turn));
      if (root) {
        await sent;
        await sendLink(layout.link(stored, root), root.objectId);
        return { objectId: root.objectId, incomplete };
      }
      sent.catch(() => {});
      sending.push(sent);
    }
  } finally {
    await Promise.allSettled(sending);
  }
  throw new RangeError(`The parts hold ${offset} bytes, not the ${size} announced.`);
}
