import { createHash } from 'node:crypto';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import type { Bytes } from '../../lib/bytes.ts';
import type { NeoFSClient } from '../client/client.ts';
import { memberList } from '../compat/member-lists.ts';
import { createSigner } from '../crypto/keys.ts';
import { ObjectType } from '../gen/object/types_pb.ts';
import { idBytes, type ObjectAddress } from '../messages/ids.ts';
import { connect } from '../network/connect.ts';
import { limitPartsTo } from '../testing/small-parts.ts';
import { newUser, type User } from '../testing/user.ts';
import { issueHeaderToken } from '../tokens/header-token.ts';
import { draftHeader, sha256Checksum, signHeader } from './form.ts';
import { prepareObject } from './prepare.ts';
import { splitLayout, storedPart, type StoredPart } from './split.ts';
import { streamObject, verifyPayload } from './stream.ts';

/** Two of these make a file that is large enough to be checked part by part. */
const PART_BYTES = 33 * 1024;
limitPartsTo(64 * 1024);
const GENUINE = new Uint8Array(PART_BYTES).fill(1);
const FORGED = new Uint8Array(PART_BYTES).fill(2);

let node: Awaited<ReturnType<typeof startDirectNode>>;
let owner: User;
/** Another key, which holds an expired token of the owner's. */
let forger: NeoFSClient;
let containerId: string;

beforeAll(async () => {
  node = await startDirectNode();
  owner = await newUser(node.endpoint);
  containerId = await owner.createContainer('forgery', 'public-read-write');
  const signer = await createSigner();
  const format = owner.client.capabilities.sessionV2 ? 2 : 1;
  const token = await issueHeaderToken(owner.client.identity.signer, signer.publicKey, format);
  forger = owner.client.with({ identity: { signer, headerToken: async () => token } });
});
afterAll(() => node.close());

/** The owner signs the root of `signed` twice over, and `writer` stores `stored` twice over as its parts. */
async function splitFile(writer: NeoFSClient, signed: Bytes, stored: Bytes) {
  const attributes = [{ key: 'FileName', value: crypto.randomUUID() }];
  const root = await signHeader(owner.client, {
    ...(await draftHeader(owner.client, { containerId, attributes })),
    payloadLength: BigInt(2 * signed.length),
    payloadHash: sha256Checksum(createHash('sha256').update(signed).update(signed).digest()),
  });
  const layout = splitLayout(writer, await draftHeader(writer, { containerId, attributes }));
  const parts: StoredPart[] = [];
  for (const parent of [undefined, root]) {
    const part = await prepareObject(writer, layout.part(parts, parent), stored);
    await part.send();
    parts.push(storedPart(part));
  }
  const link = layout.link(parts, root);
  await (await prepareObject(writer, link.header, link.payload)).send();
  return { containerId, objectId: root.objectId, parts };
}

async function bytesStreamed(address: ObjectAddress, roundTripMs = 0): Promise<number> {
  const reader = await connect(node.endpoint, { roundTripMs });
  let count = 0;
  for await (const chunk of (await streamObject(reader, address)).payload) count += chunk.length;
  return count;
}

test('parts that another key stored under the owner’s root never pass for the file', async () => {
  const file = await splitFile(forger, GENUINE, FORGED);
  await expect(bytesStreamed(file)).rejects.toMatchObject({ check: 'payload' });
  await expect(verifyPayload(owner.client, file)).rejects.toMatchObject({ check: 'payload' });
});

test('verifying the payload computes the root’s hash, even where its signer vouched for other parts', async () => {
  const file = await splitFile(owner.client, GENUINE, FORGED);
  // Which check a download makes does not depend on the delay.
  for (const roundTripMs of [0, 80]) expect(await bytesStreamed(file, roundTripMs)).toBe(2 * PART_BYTES);
  await expect(verifyPayload(owner.client, file)).rejects.toMatchObject({ check: 'payload' });
});

test('a tombstone that must list the parts lists none from another key’s link', async () => {
  const capabilities = { splitV2: false };
  const older = await connect(node.endpoint, { identity: owner.client.identity, capabilities });
  async function listsFirstPart(writer: NeoFSClient) {
    const file = await splitFile(writer, Uint8Array.of(1), Uint8Array.of(1));
    const members = await memberList(older, ObjectType.TOMBSTONE, file, 1n);
    return Buffer.from(members).includes(Buffer.from(idBytes(file.parts[0]!.objectId)));
  }
  expect([await listsFirstPart(owner.client), await listsFirstPart(forger)]).toEqual([true, false]);
});
