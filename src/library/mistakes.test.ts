import { afterAll, expect, onTestFinished, test, vi } from 'vitest';
import { startTestNode } from '../../server/testing/test-node.ts';
import * as neofs from './neofs.ts';
import { collectWarnings } from './testing/warnings.ts';

const node = await startTestNode();
afterAll(() => node.close());
const signer = await neofs.createSigner();
const client = await neofs.connect(node.endpoint, { identity: { signer } });
const containerId = await neofs.createContainer(client, { kind: 'public-read', policy: 'REP 1' });
const put = (path, content, more?, options?) =>
  neofs.putFile(client, { containerId, path, content, ...more }, options);
const text = async (path) => (await neofs.getFile(client, { containerId, path })).text();
const attribute = async (file, key) =>
  neofs.attributeValue((await neofs.headObject(client, file)).header.attributes, key);
const codesOf = (warnings) => warnings.map(({ code }) => code);
const EXPIRY = '__NEOFS__EXPIRATION_EPOCH';

test('a new version takes the type that it is given, or that a picture shows', async () => {
  const typeAfter = async (...args) => attribute(await put(...args), 'Content-Type');
  await put('/page', 'same', { contentType: 'text/plain' });
  expect(await typeAfter('/page', 'same', { contentType: 'text/html' })).toBe('text/html');
  expect(await typeAfter('/page', 'other')).toBe('text/html');
  expect(await typeAfter('/page', new Blob(['other'], { type: 'text/css' }))).toBe('text/css');
  await put('/logo', '<svg />', { contentType: 'image/svg+xml' });
  expect(await typeAfter('/logo', neofs.fromHex('89504e470d0a1a0a'))).toBe('image/png');
  expect(await typeAfter('/favicon.ico', 'x')).toBe('image/x-icon');
});

test('an expiry that is taken over is warned of, and null drops it or any attribute', async () => {
  collectWarnings();
  await put('/draft', 'draft', { attributes: { [EXPIRY]: '99999999', Tag: 'draft', Team: 'QA' } });
  for (let time = 0; time < 2; time++)
    expect((await put('/draft', 'final')).warnings).toEqual([expect.stringContaining('still expires')]);
  const attributes = { [EXPIRY]: null, Tag: null };
  const final = await put('/draft', 'final', { attributes });
  const values = await Promise.all([EXPIRY, 'Tag', 'Team'].map((key) => attribute(final, key)));
  expect([values, final.warnings]).toEqual([[undefined, undefined, 'QA'], []]);
  expect(await put('/draft', 'final', { attributes })).toEqual(final);
});

test('a misplaced signer is the identity, and never gives way to a throwaway key', async () => {
  const warnings = collectWarnings();
  const guest = await neofs.connect(node.endpoint);
  for (const options of [{ signer }, signer, { Identity: { signer } }]) {
    expect((await neofs.connect(node.endpoint, options)).account).toBe(signer.address);
    expect(guest.with(options).account).toBe(signer.address);
  }
  expect(codesOf(warnings)).toEqual(Array(6).fill('misplaced-key'));
  await expect(neofs.connect(node.endpoint, { wif: 'secret' })).rejects.toThrow('“options.identity”');
  await expect(
    neofs.createContainer(guest, { kind: 'private', policy: 'REP 1' }, { signer }),
  ).rejects.toThrow('give connect an identity');
});

test('a stray key that guards a file is obeyed or refused', async () => {
  collectWarnings();
  await put('/kept', 'first');
  for (const args of [[{}, { ifExists: 'fail' }], [{ ifexists: 'fail' }], [{ ifExist: 'fail' }]])
    await expect(put('/kept', 'second', ...args)).rejects.toThrow(neofs.FileExistsError);
  await expect(put('/kept', 'second', { overwrite: false })).rejects.toThrow('“file.ifExists”');
  await expect(neofs.deleteFile(client, { containerId, path: '/kept' }, { dryRun: true })).rejects.toThrow(
    'no dry run',
  );
  expect(await text('/kept')).toBe('first');
});

test('a harmless stray key is named with the nearest real one, and a result may be passed on', async () => {
  const warnings = collectWarnings();
  const stored = await put('/typo', 'x', { contenttype: 'text/css' });
  expect(stored.warnings).toEqual([
    'putFile: file.contenttype is not known, and was ignored. Did you mean “file.contentType”?',
  ]);
  await neofs.listFiles(client, { containerId, path: '/docs' });
  expect(warnings[1].message).toContain('“request.folder”');
  await neofs.getFile(client, await neofs.findFile(client, stored));
  await neofs.readObject(client, { ...stored, title: 'the program’s own' });
  expect(warnings).toHaveLength(2);
});

test('with no listener a warning is printed once', async () => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  for (let time = 0; time < 2; time++) await neofs.getNetworkInfo(client, { verbose: true });
  expect(emit.mock.calls).toEqual([
    [expect.stringContaining('options.verbose'), { type: 'NeoFSWarning', code: 'unknown-key' }],
  ]);
});

test('a public file gets a plain link, and a password for it a warning', async () => {
  const warnings = collectWarnings();
  const { objectId } = await put('/open', 'x');
  const share = { containerId, path: '/open', explorerUrl: node.url };
  const { url } = await neofs.shareFile(client, share);
  expect([url, warnings]).toEqual([`${node.url}/get/${containerId}/${objectId}`, []]);
  expect((await neofs.openLink(client, url)).content.files).toMatchObject([{ objectId, path: 'open' }]);
  await neofs.withdrawLink(client, url);
  const locked = await neofs.shareFile(client, { ...share, password: 'open sesame' });
  expect(locked.warnings).toEqual([expect.stringContaining('not protected by password')]);
  expect(codesOf(warnings)).toEqual(['already-public', 'already-public']);
});

test.each([
  ['replace', ['/replace', '/replace', '/replace'], 'c'],
  ['fail', ['/fail', 'FileExistsError', 'FileExistsError'], 'a'],
  ['skip', ['/skip', '/skip', '/skip'], 'a'],
  ['keep both', ['/keep both', '/keep both (2)', '/keep both (3)'], 'a'],
])('writes to one path at once run in order: %s', async (ifExists, results, current) => {
  const writes = ['a', 'b', 'c'].map((content) => put(`/${ifExists}`, content, { ifExists }));
  const settled = await Promise.allSettled(writes);
  expect(settled.map(({ value, reason }) => value?.path ?? reason.name)).toEqual(results);
  expect(await text(`/${ifExists}`)).toBe(current);
});

test('an odd path and a wrong endpoint are told by their cause', async () => {
  collectWarnings();
  expect((await put('assets\\app.js', 'x')).warnings).toEqual([expect.stringContaining('backslash')]);
  await expect(put('/a//b.txt', 'x')).rejects.toThrow('two slashes in a row');
  await expect(neofs.connect(node.url)).rejects.toThrow('is the page of NeoFS Explorer');
});
