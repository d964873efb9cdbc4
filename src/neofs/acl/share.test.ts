import { afterAll, beforeAll, expect, test } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { bearerFragment, readBearer } from '../../inspect/formats/bearer-token.ts';
import { fromUtf8, randomBytes } from '../../lib/bytes.ts';
import { Operation } from '../gen/acl/types_pb.ts';
import { deleteObject, lockObject } from '../lifecycle/remove.ts';
import { toBase58 } from '../messages/ids.ts';
import { connect } from '../network/connect.ts';
import { getNetworkInfo } from '../network/info.ts';
import { readObject } from '../objects/read.ts';
import { uploadObject } from '../objects/upload.ts';
import { newUser } from '../testing/user.ts';
import { issueBearer } from '../tokens/bearer.ts';
import { answerTo, askNode } from './ask-node.ts';
import { READS } from './rules.ts';
import { MAX_SHARED_FILES, shareRules } from './share.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
let node, owner, containerId, otherContainer, small, split, secret, epoch;

beforeAll(async () => {
  node = await startDirectNode();
  owner = await newUser(node.endpoint);
  [containerId, otherContainer] = await Promise.all(
    ['one', 'two'].map((name) => owner.createContainer(name, 'shareable')),
  );
  const at = (objectId) => ({ containerId, objectId });
  small = at(await owner.put(containerId, '/small.txt', LETTERS));
  split = at(await owner.put(containerId, '/split.txt', LETTERS, {}, 10));
  secret = at(await owner.put(containerId, '/secret.txt', 'not shared'));
  ({ epoch } = await getNetworkInfo(owner.client));
});
afterAll(() => node.close());

/** A guest on each node, holding nothing but the link. */
async function guests(share, user?) {
  const lifetime = { iat: 0n, nbf: 0n, exp: epoch + 1000n };
  const token = await issueBearer(owner.client, owner.client.identity.signer, {
    containerId,
    records: shareRules(share),
    lifetime,
    user,
  });
  const bearer = readBearer(`https://example.test/c/${containerId}#bearer=${bearerFragment(token)}`);
  return Promise.all(node.endpoints.map((endpoint) => connect(endpoint, { bearer })));
}

const upload = (guest, text, partSize?) =>
  uploadObject(
    guest,
    {
      containerId,
      payload: new Blob([text]),
      attributes: [{ key: 'FileName', value: toBase58(randomBytes(8)) }],
    },
    { partSize },
  );

/** The names of everything that the guest is let in to do with this object. */
async function powers(guest, address) {
  const answers = [
    ...READS.map((operation) => [Operation[operation], askNode(guest, operation, address)]),
    ['PUT', answerTo(upload(guest, 'new'))],
    ['LOCK', answerTo(lockObject(guest, address, epoch + 1000n))],
    ['DELETE', answerTo(deleteObject(guest, address))],
  ];
  const settled = await Promise.all(
    answers.map(async ([name, answer]) => ((await answer).allowed ? [name] : [])),
  );
  return settled.flat();
}

test('a link to one file, whole or split, opens that file and nothing else', async () => {
  for (const file of [small, split])
    for (const guest of await guests({ kind: 'files', objectIds: [file.objectId] })) {
      expect(fromUtf8((await readObject(guest, file)).payload)).toBe(LETTERS);
      expect(await powers(guest, file)).toEqual(['GET', 'HEAD', 'GETRANGE']);
      expect(await powers(guest, secret)).toEqual([]);
      expect((await askNode(guest, Operation.SEARCH, { containerId: otherContainer })).allowed).toBe(false);
    }
});

test('a link to the most files that one can name still works', async () => {
  const objectIds = [
    ...Array.from({ length: MAX_SHARED_FILES - 1 }, () => toBase58(randomBytes(32))),
    small.objectId,
  ];
  const [guest] = await guests({ kind: 'files', objectIds });
  expect(fromUtf8((await readObject(guest, small)).payload)).toBe(LETTERS);
  expect(() => shareRules({ kind: 'files', objectIds: [...objectIds, secret.objectId] })).toThrow(
    'at most 500 files',
  );
});

test('a link to a container reads all of it and changes nothing', async () => {
  const [guest] = await guests({ kind: 'container' });
  expect(await powers(guest, secret)).toEqual(['GET', 'HEAD', 'SEARCH', 'GETRANGE']);
});

test('an upload link takes files within its limit, split ones too, but no lock', async () => {
  for (const guest of await guests({ kind: 'upload', maxBytes: 26n })) {
    expect(await powers(guest, secret)).toEqual(['PUT']);
    const { objectId } = await upload(guest, LETTERS, 10);
    expect(fromUtf8((await readObject(owner.client, { containerId, objectId })).payload)).toBe(LETTERS);
    for (const partSize of [undefined, 10])
      await expect(upload(guest, `${LETTERS}!`, partSize)).rejects.toThrow(/2048/);
    const attributes = [{ key: '__NEOFS__ASSOCIATE', value: secret.objectId }];
    await expect(uploadObject(guest, { containerId, payload: new Blob([]), attributes })).rejects.toThrow(
      /2048/,
    );
  }
});

test('a link for one account works for no other', async () => {
  const friend = await newUser(node.endpoint);
  const [guest] = await guests({ kind: 'files', objectIds: [small.objectId] }, friend.address);
  expect(await powers(guest, small)).toEqual([]);
  expect(await powers(guest.with({ identity: friend.client.identity }), small)).toEqual([
    'GET',
    'HEAD',
    'GETRANGE',
  ]);
});
