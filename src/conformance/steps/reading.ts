import { concat, fromUtf8 } from '../../lib/bytes.ts';
import type { BodyInit, NeoFSClient } from '../../neofs/client/client.ts';
import { type GetRequestSchema, ObjectService } from '../../neofs/gen/object/service_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { addressRef, type ObjectAddress } from '../../neofs/messages/ids.ts';
import { readObject } from '../../neofs/objects/read.ts';

const quoted = (chunks: Uint8Array[]): string => JSON.stringify(fromUtf8(concat(chunks)));

/** The payload in quotes, after the checks of its ID, signature and hash. */
export const getText = async (client: NeoFSClient, address: ObjectAddress): Promise<string> =>
  quoted([(await readObject(client, address)).payload]);

/** The payload in quotes, from a Get with any options. A missing header is noted. */
export async function getWith(
  client: NeoFSClient,
  address: ObjectAddress,
  options: Pick<BodyInit<typeof GetRequestSchema>, 'raw' | 'range' | 'extendedRange' | 'payloadOnly'>,
): Promise<string> {
  const chunks: Uint8Array[] = [];
  let note = 'no init, ';
  const body = { address: addressRef(address), ...options };
  const about = { verb: Verb.OBJECT_GET, ...address };
  for await (const { message } of client.stream(ObjectService.method.get, body, about)) {
    const part = message.body?.objectPart;
    if (part?.case === 'splitInfo') return 'split info';
    if (part?.case === 'init') note = '';
    if (part?.case === 'chunk') chunks.push(part.value);
  }
  return note + quoted(chunks);
}

/** The GetRange call. It always carries a range: a node does not check that one is there. */
export async function getRange(
  client: NeoFSClient,
  address: ObjectAddress,
  offset: bigint,
  length: bigint,
): Promise<string> {
  const chunks: Uint8Array[] = [];
  const body = { address: addressRef(address), range: { offset, length } };
  const about = { verb: Verb.OBJECT_RANGE, ...address };
  for await (const { message } of client.stream(ObjectService.method.getRange, body, about)) {
    if (message.body?.rangePart.case === 'chunk') chunks.push(message.body.rangePart.value);
  }
  return quoted(chunks);
}
