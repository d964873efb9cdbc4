import { concat, digestSha256 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import type { ObjectAddress } from '../messages/ids.ts';
import { openObject } from './get.ts';
import { checkPayloadHash } from './payload-check.ts';
import type { VerifiedHeader } from './verify.ts';

const DEFAULT_MAX_BYTES = 256 * 1024 * 1024;

/** Reads a whole object into memory, verified. */
export async function readObject(
  client: NeoFSClient,
  address: ObjectAddress,
  { maxBytes = DEFAULT_MAX_BYTES, signal }: Abortable & { maxBytes?: number } = {},
): Promise<VerifiedHeader & { payload: Uint8Array }> {
  const { chunks, close, ...object } = await openObject(client, address, { signal });
  if (object.header.payloadLength > maxBytes) {
    await close();
    throw new InputError(
      `The object has ${object.header.payloadLength} bytes; at most ${maxBytes} are read into memory.`,
    );
  }
  const received: Uint8Array[] = [];
  for await (const chunk of chunks) received.push(chunk);
  const payload = concat(received);
  checkPayloadHash(object.header, await digestSha256(payload));
  object.checks.push({ name: 'payload', result: 'passed', detail: 'The payload matches its SHA-256.' });
  return { ...object, payload };
}
