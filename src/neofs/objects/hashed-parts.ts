import type { Bytes } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../client/client.ts';
import type { Attempt } from '../client/retry.ts';
import { inlineCoders } from '../coders/coders.ts';
import type { HashedPayload, HashOptions } from '../coders/hash-and-sign.ts';

export interface Payload {
  size: number;
  /** In order, none larger than `partSizeFor` allows. An empty payload has one empty part. */
  parts: Iterable<Blob> | AsyncIterable<Blob>;
  /** The whole of a small payload that is in memory anyway. It saves making a Blob, which is slow in a browser. */
  bytes?: Bytes;
  /** The hash of the whole, where it is known already. */
  sha256?: Uint8Array;
}

interface HashedPart {
  part: Blob;
  /** Unset for a part that is the whole payload. */
  hashed?: HashedPayload;
}

export const hashFor = (
  client: NeoFSClient,
  payload: Blob,
  whole?: HashOptions['whole'],
): Promise<HashedPayload> =>
  (client.options.coders ?? inlineCoders).hashAndSign(payload, {
    signer: client.identity.signer,
    scheme: client.options.scheme,
    whole,
  });

/** Slices of a file cost no memory, so at high latency this many are hashed while the first part travels alone. */
const SLICES_AHEAD = 12;

/** Hashes ahead of the sender, since hashing is the slowest stage of an upload. */
export async function* hashedParts(
  client: NeoFSClient,
  { size, parts, sha256 }: Payload,
  attempt: Attempt,
): AsyncGenerator<HashedPart> {
  async function* inTurn(): AsyncGenerator<HashedPart, undefined> {
    let hashed: HashedPayload | undefined;
    for await (const part of parts) {
      const whole = sha256 ? undefined : { state: hashed?.whole?.state };
      if (part.size !== size) hashed = await attempt(() => hashFor(client, part, whole));
      yield { part, hashed };
    }
  }
  const source = inTurn();
  const depth = Array.isArray(parts) && client.connection.limiter.isHighLatency ? SLICES_AHEAD : 1;
  const ahead: ReturnType<typeof source.next>[] = [];
  try {
    for (;;) {
      while (ahead.length <= depth) {
        const hashing = source.next();
        hashing.catch(() => {});
        ahead.push(hashing);
      }
      const next = await ahead.shift();
      if (!next || next.done) return;
      yield next.value;
    }
  } finally {
    await source.return(undefined);
  }
}
