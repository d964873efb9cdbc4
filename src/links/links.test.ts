import { createDecipheriv, createHash } from 'node:crypto';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../server/testing/direct-node.ts';
import { listFolder } from '../files/listing/list.ts';
import { fromUtf8, randomBytes, utf8 } from '../lib/bytes.ts';
import { InputError } from '../lib/input.ts';
import { answerTo, askNode } from '../neofs/acl/ask-node.ts';
import { READS } from '../neofs/acl/rules.ts';
import { MAX_SHARED_FILES } from '../neofs/acl/share.ts';
import { Operation } from '../neofs/gen/acl/types_pb.ts';
import { deleteObject } from '../neofs/lifecycle/remove.ts';
import { toBase58 } from '../neofs/messages/ids.ts';
import { connect } from '../neofs/network/connect.ts';
import { getNetworkInfo } from '../neofs/network/info.ts';
import { headObject } from '../neofs/objects/head.ts';
import { putObject } from '../neofs/objects/prepare.ts';
import { readObject } from '../neofs/objects/read.ts';
import { readRange } from '../neofs/objects/read-range.ts';
import { newUser } from '../neofs/testing/user.ts';
import { nodeScrypt } from '../wallet/testing/fakes.ts';
import { parseLink } from './address.ts';
import { decodeStored, encodeStored } from './content.ts';
import { createLink } from './create-link.ts';
import { changesSince, gatherFiles } from './gather.ts';
import { listLinks, withdrawLink } from './link-object.ts';
import { fetchLink, openLink } from './open-link.ts';
import { entriesIn } from './tree.ts';
import { visitFolder, visitsAmong } from './visits.ts';

let node, owner, guest, containerId, shared, secret, lastEpoch, sample;
const at = (objectId) => ({ containerId, objectId });
const fileOf = (objectId, path = 'a.txt') => ({ objectId, path, size: 10n });
const make = (content, more = {}, issuer = owner.client.identity.signer) =>
  createLink(owner.client, issuer, {
    containerId,
    lastEpoch,
    content: { name: 'Plans', ...content },
    ...more,
  });
const oneFile = () => ({ kind: 'files', files: [fileOf(shared)] });

beforeAll(async () => {
  node = await startDirectNode();
  [owner, guest] = await Promise.all([newUser(node.endpoint), connect(node.endpoint)]);
  containerId = await owner.createContainer('links', 'shareable');
  shared = await owner.put(containerId, '/dir/a.txt', '0123456789', {}, 4);
  secret = await owner.put(containerId, '/secret.txt', 'not shared');
  lastEpoch = (await getNetworkInfo(owner.client)).epoch + 1000n;
  sample = await make(oneFile());
});
afterAll(() => node.close());

test('a link to the most files is short, costs two signatures, opens them and nothing else', async () => {
  const others = Array.from({ length: MAX_SHARED_FILES - 1 }, (_, n) =>
    fileOf(toBase58(randomBytes(32)), `${n}`),
  );
  const { signer } = owner.client.identity;
  let signatures = 0;
  const issuer = { address: signer.address, sign: (data) => (signatures++, signer.sign(data)) };
  const files = [...others, fileOf(shared)];
  const { path, objectId } = await make({ kind: 'files', files }, { user: guest.account }, issuer);
  expect(signatures).toBe(2);
  expect(path.length).toBeLessThan(700);

  const link = parseLink(`https://example.test${path}`);
  const { content, client } = await openLink(guest, link);
  expect(content).toEqual({ kind: 'files', name: 'Plans', files });
  expect(fromUtf8((await readObject(client, at(shared))).payload)).toBe('0123456789');
  let range = '';
  for await (const chunk of readRange(client, at(shared), { offset: 3n, length: 4n }))
    range += fromUtf8(chunk);
  expect(range).toBe('3456');

  const opener = guest.with({ bearer: link.opener });
  for (const [holder, forbidden] of [
    [client, [secret, objectId, sample.objectId]],
    [opener, [secret, shared, sample.objectId]],
  ]) {
    for (const id of forbidden) {
      for (const operation of READS)
        expect(await askNode(holder, operation, at(id))).toMatchObject({ allowed: false });
      await expect(readRange(holder, at(id), { offset: 0n, length: 1n }).next()).rejects.toMatchObject({
        code: 2048,
      });
    }
    await expect(putObject(holder, { containerId }, utf8('x'))).rejects.toMatchObject({ code: 2048 });
    for (const id of [shared, objectId])
      await expect(deleteObject(holder, at(id))).rejects.toMatchObject({ code: 2048 });
  }
  await expect(openLink(await connect(node.endpoint), link)).rejects.toMatchObject({ code: 2048 });
  await expect(make({ kind: 'files', files: [...files, fileOf(secret)] })).rejects.toThrow('at most 500');
});

test('the link’s object ends with the link, shows no name, and is not listed', async () => {
  const { header, payload } = await readObject(owner.client, at(sample.objectId));
  expect(header.attributes).toContainEqual(
    expect.objectContaining({ key: '__NEOFS__EXPIRATION_EPOCH', value: String(lastEpoch) }),
  );
  expect(Buffer.from(payload).toString('latin1')).not.toMatch(/Plans|a\.txt/);
  const { entries } = await listFolder(owner.client, { containerId, folder: '' });
  expect(entries.map(({ path }) => path)).toEqual(['dir/', 'secret.txt']);
});

test('a password is stretched as the format says, and is read as people type it', async () => {
  const link = parseLink((await make(oneFile(), { password: 'caf\u00e9 au lait' })).path);
  const scrypt = nodeScrypt;

  const sealed = await fetchLink(guest, link);
  const stretched = await scrypt({
    password: new TextEncoder().encode('caf\u00e9 au lait'),
    salt: link.secret,
    cost: { n: 65536, r: 8, p: 2 },
  });
  const key = createHash('sha256')
    .update('neofs-explorer link')
    .update(link.secret)
    .update(stretched)
    .digest();
  const cipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(1, 13)).setAuthTag(
    sealed.subarray(-16),
  );
  const plain = Buffer.concat([cipher.update(sealed.subarray(13, -16)), cipher.final()]);
  expect(JSON.parse(plain.toString()).content.name).toBe('Plans');

  expect((await openLink(guest, link, { password: ' cafe\u0301 au lait\r\n', scrypt })).content.name).toBe(
    'Plans',
  );
  await expect(openLink(guest, link, { password: 'cafe au lait', scrypt })).rejects.toThrow('Wrong password');
  await expect(openLink(guest, link)).rejects.toThrow('needs its password');
  await expect(openLink(guest, { ...link, hasPassword: false })).rejects.toThrow('does not fit');
});

test('withdrawing stops the link but not its token, and deletes nothing but a link', async () => {
  const { path, objectId } = await make(oneFile());
  const { client } = await openLink(guest, parseLink(path));
  const standing = async () => (await listLinks(owner.client, containerId)).links;
  expect(await standing()).toContainEqual(expect.objectContaining({ objectId, lastEpoch }));
  await withdrawLink(owner.client, at(objectId));
  await expect(withdrawLink(owner.client, at(objectId))).resolves.toEqual({ incomplete: false });
  await expect(openLink(guest, parseLink(path))).rejects.toMatchObject({ code: 2052 });
  expect((await standing()).map((link) => link.objectId)).not.toContain(objectId);
  expect((await readObject(client, at(shared))).payload).toHaveLength(10);

  await expect(withdrawLink(owner.client, at(secret))).rejects.toThrow('not a link');
  await headObject(owner.client, at(secret));
});

test('nothing is stored when the second signature is declined', async () => {
  const before = (await listLinks(owner.client, containerId)).links.length;
  const { signer } = owner.client.identity;
  let asked = 0;
  const issuer = {
    address: signer.address,
    sign: (data) => (asked++ ? Promise.reject(new Error('declined')) : signer.sign(data)),
  };
  await expect(make(oneFile(), {}, issuer)).rejects.toThrow('declined');
  expect((await listLinks(owner.client, containerId)).links).toHaveLength(before);
});

test('an upload link stores files within its limit, and nothing that the list would hide', async () => {
  const { client, content } = await openLink(
    guest,
    parseLink((await make({ kind: 'upload', folder: 'in/', maxBytes: 3n })).path),
  );
  expect(content).toEqual({ kind: 'upload', name: 'Plans', folder: 'in/', maxBytes: 3n });
  const put = async (text, key, value) =>
    (await answerTo(putObject(client, { containerId, attributes: [{ key, value }] }, utf8(text)))).allowed;
  expect([await put('abc', 'Note', 'x'), await put('abcd', 'Note', 'x')]).toEqual([true, false]);
  expect([await put('a', 'Explorer-Internal', 'link'), await put('a', 'Explorer-Internal', 'x')]).toEqual([
    false,
    false,
  ]);
  expect(await askNode(client, Operation.SEARCH, at(secret))).toMatchObject({ allowed: false });
});

test('a link is read as mail and chat programs leave it, and any cut or slip is noticed', () => {
  const url = `https://example.test${sample.path}`;
  const wrapped = (end) => url.replace(/.{72}/g, `$&${end}`);
  for (const text of [
    `(${url}).`,
    `<${url}>`,
    `“${url}”`,
    wrapped('\r\n'),
    wrapped('\n> '),
    wrapped('%20'),
    url.replace('#', '%23'),
  ])
    expect(parseLink(text)).toEqual(parseLink(url));
  const start = url.indexOf('=') + 1;
  fc.assert(
    fc.property(fc.integer({ min: start, max: url.length - 1 }), (index) => {
      const slipped = url.slice(0, index) + (url[index] === 'a' ? 'b' : 'a') + url.slice(index + 1);
      for (const text of [url.slice(0, index), slipped]) expect(() => parseLink(text)).toThrow('cut short');
    }),
    { seed: 17, numRuns: 40 },
  );
  expect(() => parseLink(`#link=${'z'.repeat(1e6)}`)).toThrow(InputError);
});

test('stored contents come back as written, and anything else is refused as input', () => {
  const files = fc.array(
    fc.record({
      objectId: fc.constant(shared),
      path: fc.string({ unit: 'binary' }),
      size: fc.bigInt(0n, 2n ** 64n - 1n),
    }),
    { minLength: 1 },
  );
  fc.assert(
    fc.property(files, fc.json(), (files, other) => {
      const stored = { token: 'AAAA', content: { kind: 'files' as const, name: 'n', files } };
      expect(decodeStored(encodeStored(stored))).toEqual(stored);
      expect(() => decodeStored(utf8(`{"token":"AAAA","content":${other}}`))).toThrow(InputError);
    }),
    { seed: 17, numRuns: 50 },
  );
});

test('a folder is counted past the limit, without its trash, and its changes are found', async () => {
  const put = (path, Timestamp = '1') => owner.put(containerId, `/grow/${path}`, path, { Timestamp });
  const [kept] = await Promise.all(['kept', 'deep/replaced', 'trashed'].map((path) => put(path)));
  const gather = (limit, sources: object[] = [{ path: 'grow/' }], latest = false) =>
    gatherFiles(owner.client, containerId, sources, { limit, latest });
  const before = await gather(10);
  expect(before.files.map(({ path }) => path)).toEqual(['deep/replaced', 'kept', 'trashed']);
  expect(await gather(2)).toMatchObject({ count: 3, files: { length: 2 } });
  const chosen = await gather(10, [{ path: 'grow/kept', objectId: kept }, { path: 'grow/deep/' }]);
  expect(chosen.files.map(({ path }) => path)).toEqual(['kept', 'deep/replaced']);

  await Promise.all([put('deep/replaced', '2'), put('new'), put('newer')]);
  await owner.put(containerId, '/grow/trashed', '', { Timestamp: '2', 'S3-Meta-DeleteMarker': 'true' });
  expect(changesSince(before.files, await gather(10))).toEqual({ added: 2, replaced: 1, removed: 1 });
  await put('kept', '2');
  expect(changesSince(chosen.files, await gather(10, chosen.sources, true))).toEqual({
    added: 0,
    replaced: 2,
    removed: 0,
  });
});

test('files are sorted into folders by natural order, and each visit gets one folder', () => {
  const visit = visitFolder('  ../Ann\r\n\u202eLee ', new Date(2026, 2, 1, 14, 5));
  expect(visit).toMatch(/^2026-03-01 14\.05 \.\. Ann Lee \([0-9a-f]{6}\)\/$/);
  expect(visitFolder('')).not.toBe(visitFolder(''));
  const files = ['p10', 'p2', 'a/b/c', 'a/d', `${visit}x`].map((path) => fileOf(path, path));
  expect(entriesIn(files, '').files.map(({ path }) => path)).toEqual(['p2', 'p10']);
  expect(entriesIn(files, 'a/')).toEqual({
    subfolders: [{ path: 'a/b/', files: [files[2]] }],
    files: [files[3]],
  });
  expect(visitsAmong(files).map(({ path }) => path)).toEqual([visit]);
});
