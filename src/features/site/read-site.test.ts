import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { digestSha256, fromUtf8, utf8 } from '../../lib/bytes.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { GetResponseSchema, HeadResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { idRef } from '../../neofs/messages/ids.ts';
import { draftHeader, sha256Checksum, signHeader } from '../../neofs/objects/form.ts';
import { clientOn, encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { newUser, type User } from '../../neofs/testing/user.ts';
import { siteReader } from './read-site.ts';
import { parseRedirects, redirectFor } from './redirects.ts';
import { readPart, readWhole } from './site-files.ts';

let node: Awaited<ReturnType<typeof startDirectNode>>;
let author: User;
let containerId: string;
const MIB = 1024 * 1024;
const FILM = Uint8Array.from({ length: 3 * MIB }, (_, index) => index % 251);

beforeAll(async () => {
  node = await startDirectNode();
  author = await newUser(node.endpoint);
  containerId = await author.createContainer('site', 'public-read-write');
  const files = {
    'index.html': 'home',
    'a b/index.html': 'folder',
    'about.html': 'about',
    '404.html': 'lost',
    _redirects: '/app/* /index.html 200\n/old/* /new/:splat?from=old',
    'digits.txt': '0123456789',
    'film.mp4': FILM,
    'data.bin': FILM,
  };
  await Promise.all(
    Object.entries(files).map(([path, content]) => author.put(containerId, `/${path}`, content)),
  );
  await (await newUser(node.endpoint)).put(containerId, '/stranger.js', 'theirs');
});
afterAll(() => node.close());

const ask = (path: string, range?: string) =>
  siteReader({ client: author.client, containerId, author: author.address })({
    path,
    navigation: false,
    range,
  });

test.each([
  ['', 200, 'home'],
  ['a b/', 200, 'folder'],
  ['about', 200, 'about'],
  ['app/users/7', 200, 'home'],
  ['app', 200, 'home'],
  ['missing', 404, 'lost'],
  ['stranger.js', 404, 'lost'],
])('/%s is answered with %i and the page “%s”', async (path, status, text) => {
  const answer = await ask(path);
  expect([answer.status ?? 200, answer.type, fromUtf8(answer.bytes)]).toEqual([status, 'text/html', text]);
});

test('a folder without its slash, and a moved path, are redirected', async () => {
  expect(await ask('a b')).toEqual({ redirect: 'a%20b/' });
  expect(await ask('old/x?y')).toEqual({ redirect: 'new/x%3Fy?from=old' });
});

test.each([
  ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
  ['bytes=7-', 206, 'bytes 7-9/10', '789'],
  ['bytes=-2', 206, 'bytes 8-9/10', '89'],
  ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
  ['bytes=10-', 416, 'bytes */10', undefined],
  ['bytes=0-1,4-5', undefined, undefined, '0123456789'],
])('Range: %s', async (range, status, contentRange, text) => {
  const answer = await ask('digits.txt', range);
  expect([answer.status, answer.contentRange, answer.bytes && fromUtf8(answer.bytes)]).toEqual([
    status,
    contentRange,
    text,
  ]);
});

test('a player gets a large file in steps, and a program all that it asks for', async () => {
  const step = await ask('film.mp4', 'bytes=5-');
  expect(step.contentRange).toBe(`bytes 5-${2 * MIB + 4}/${3 * MIB}`);
  expect(Buffer.compare(step.bytes, FILM.subarray(5, 2 * MIB + 5))).toBe(0);
  expect((await ask('data.bin', 'bytes=5-')).bytes.length).toBe(3 * MIB - 5);
});

test.each([
  '\ufeff/*    /index.html   200\r\n',
  '# all routes\n\t/*\t/index.html\t200! # app ',
  '/*\u00a0/index.html 200',
])('the fallback rule is read from %j', (text) => {
  for (const bytes of [utf8(text), Buffer.from(text, 'utf16le')])
    expect(redirectFor(parseRedirects(bytes), 'a/b')).toEqual({ to: 'index.html', status: 200 });
});

test('a comment in a legacy encoding leaves the rules readable', () => {
  expect(parseRedirects(Buffer.from('# café\r\n/* /index.html 200', 'latin1'))).toHaveLength(1);
});

test('a rule that leads to another host is passed over', () => {
  expect(parseRedirects(utf8('/a https://example.test/ 302\n/b //example.test/\n/c /d 999'))).toEqual([]);
});

/** A node that offers a file which names the author as its owner. Older real nodes store such a file. */
async function offering(signedBy: 'the author' | 'another key' | 'a witness', path: string, size = 4) {
  const payload = new Uint8Array(size);
  const draft = await draftHeader(author.client, {
    containerId,
    attributes: [{ key: 'FilePath', value: path }],
  });
  const signer = signedBy === 'the author' ? author.client.identity.signer : await createSigner();
  const { objectId, header, signature } = await signHeader(author.client.with({ identity: { signer } }), {
    ...draft,
    payloadLength: BigInt(size),
    payloadHash: sha256Checksum(await digestSha256(payload)),
  });
  if (signedBy === 'a witness') signature!.scheme = SignatureScheme.N3;
  const parts = [
    { case: 'init', value: { objectId: idRef(objectId), header, signature } },
    { case: 'chunk', value: payload },
  ];
  const client = await clientOn(
    scripted(() =>
      size > 2 * MIB
        ? encoded(HeadResponseSchema, { body: { head: { case: 'header', value: { header, signature } } } })
        : parts.map((objectPart) => encoded(GetResponseSchema, { body: { objectPart } })),
    ),
  );
  return [
    { client, containerId, author: author.address },
    { path: 'app.js', objectId, size: BigInt(size) },
  ] as const;
}

test('a file is served only if its header proves its author and its path', async () => {
  expect((await readWhole(...(await offering('the author', '/app.js')))).bytes).toHaveLength(4);
  await expect(readWhole(...(await offering('the author', '/secret.txt')))).rejects.toThrow('another file');
  for (const signedBy of ['another key', 'a witness'] as const) {
    await expect(readWhole(...(await offering(signedBy, '/app.js')))).rejects.toThrow('not proved');
    const large = await offering(signedBy, '/app.js', 3 * MIB);
    await expect(readPart(...large, 'bytes=0-1')).rejects.toThrow('not proved');
  }
});
