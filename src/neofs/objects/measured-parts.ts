import type { NeoFSClient } from '../client.ts';
import { inlineCoders } from '../coders.ts';
import type { Attempt } from '../retry.ts';
import type { Measured, MeasureOptions } from './measure.ts';

export interface Payload {
  size: number;
  /** In order, none larger than `partSizeFor` allows. An empty payload has one empty part. */
  parts: Iterable<Blob> | AsyncIterable<Blob>;
  /** The hash of the whole, where it is known already. */
  sha256?: Uint8Array;
}

interface MeasuredPart {
  part: Blob;
  /** Unset for a part that is the whole payload. */
  measured?: Measured;
}

export const measureFor = (
  client: NeoFSClient,
  payload: Blob,
  whole?: MeasureOptions['whole'],
): Promise<Measured> =>
  (client.options.coders ?? inlineCoders).measure(payload, {
    signer: client.identity.signer,
    scheme: client.options.scheme,
    whole,
  });

/** Hashes one part ahead of the sender, since hashing is the slowest stage of an upload. */
export async function* measuredParts(
  client: NeoFSClient,
  { size, parts, sha256 }: Payload,
  attempt: Attempt,
): AsyncGenerator<MeasuredPart> {
  async function* inTurn(): AsyncGenerator<MeasuredPart, undefined> {
    let measured: Measured | undefined;
    for await (const part of parts) {
      const whole = sha256 ? undefined : { state: measured?.whole?.state };
      if (part.size !== size) measured = await attempt(() => measureFor(client, part, whole));
      yield { part, measured };
    }
  }
  const source = inTurn();
  try {
    for (let next = await source.next(); !next.done;) {
      const ahead = source.next();
      ahead.catch(() => {});
      yield next.value;
      next = await ahead;
    }
  } finally {
    await source.return(undefined);
  }
}
