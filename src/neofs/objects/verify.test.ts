import { create, fromBinary, fromJsonString } from '@bufbuild/protobuf';
import { sha256 } from '@noble/hashes/sha2.js';
import { expect, test } from 'vitest';
import { concat, fromHex, utf8 } from '../../lib/bytes.ts';
import { createSigner } from '../crypto/keys.ts';
import { HeaderSchema, ObjectSchema } from '../gen/object/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { refText, toBase58 } from '../messages/ids.ts';
import { sample, sampleText } from '../testing/samples.ts';
import { objectSignedBytes, verifyHeader } from './verify.ts';

const real = fromBinary(ObjectSchema, sample('object.bin'));
const containerId = refText(real.header.containerId);
const realBytes = stable(HeaderSchema, real.header);
const realAddress = { containerId, objectId: refText(real.objectId) };
const results = ({ checks }) => checks.map(({ name, result }) => `${name} ${result}`);

async function verifySigned(bytes, sign) {
  const objectId = toBase58(sha256(bytes));
  return verifyHeader({ containerId, objectId }, bytes, await sign(objectSignedBytes(objectId)));
}
const byStranger = async (data) => (await createSigner()).sign(data);

test.each([
  ['object.bin', real],
  ['object-header.json', fromJsonString(ObjectSchema, sampleText('object-header.json'))],
])('%s, signed under a session, passes every check', async (_, object) => {
  const address = { containerId, objectId: refText(object.objectId) };
  const verified = await verifyHeader(address, stable(HeaderSchema, object.header), object.signature);
  expect(results(verified)).toEqual(['id passed', 'signature passed', 'owner passed']);
});

test('another header, another container, and a wrong or missing signature each fail their check', async () => {
  const other = stable(HeaderSchema, { ...real.header, payloadLength: 13n });
  await expect(verifyHeader(realAddress, other, real.signature)).rejects.toMatchObject({ check: 'id' });
  await expect(
    verifyHeader({ ...realAddress, containerId: realAddress.objectId }, realBytes, real.signature),
  ).rejects.toThrow(/another container/);
  await expect(verifyHeader(realAddress, realBytes, await byStranger(utf8('else')))).rejects.toMatchObject({
    check: 'signature',
  });
  await expect(verifyHeader(realAddress, realBytes, undefined)).rejects.toMatchObject({ check: 'signature' });
});

test('a signer whom the token does not name is marked', async () => {
  expect(results(await verifySigned(realBytes, byStranger))).toContain('owner warning');
});

test('the ID is checked over the bytes as received, with an unknown field out of order', async () => {
  expect(results(await verifySigned(concat([fromHex('f80101'), realBytes]), byStranger))).toContain(
    'id passed',
  );
});

test('a witness and an unsigned erasure-coded part open, marked as unchecked', async () => {
  const unchecked = ['id passed', 'signature unchecked', 'owner unchecked'];
  expect(
    results(await verifySigned(realBytes, () => ({ key: utf8('script'), sign: utf8('witness'), scheme: 3 }))),
  ).toEqual(unchecked);
  const part = create(HeaderSchema, {
    containerId: real.header.containerId,
    attributes: [{ key: '__NEOFS__EC_PART_IDX', value: '0' }],
  });
  expect(results(await verifySigned(stable(HeaderSchema, part), () => undefined))).toEqual(unchecked);
});
