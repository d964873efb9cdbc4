import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { control } from '../../../server/testing/controls.ts';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { generateKeyPair } from '../../neofs/crypto/key-pair.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { uploadObject } from '../../neofs/objects/upload.ts';
import { newUser } from '../../neofs/testing/user.ts';
import { issueSessionV1 } from '../../neofs/tokens/session.ts';
import { memoryStorage } from '../testing/fakes.ts';
import { Vault } from '../vault.ts';
import { hasRunOut, importedIdentity, savedImportOf } from './imported-token.ts';

let node: Awaited<ReturnType<typeof startDirectNode>>;
beforeAll(async () => void (node = await startDirectNode({ sandbox: true })));
afterAll(() => node.close());

/** A client under a token for a private container that has just run out. */
async function underExpiredToken(verb: Verb) {
  const owner = await newUser(node.endpoints);
  const containerId = await owner.createContainer('Lent', 'private');
  const [vault, keyPair] = [new Vault(memoryStorage()), await generateKeyPair()];
  async function importToken() {
    const { epoch } = await getNetworkInfo(owner.client);
    const lifetime = { iat: epoch, nbf: epoch, exp: epoch + 1n };
    const grant = { sessionKey: keyPair.publicKey, lifetime, verb, containerId };
    const saved = savedImportOf(
      await issueSessionV1(owner.client.identity.signer, grant),
      keyPair,
      owner.client,
    );
    await vault.change(saved.id, () => saved);
    return saved;
  }
  const saved = await importToken();
  await control(node, 'epoch', { count: 2 });
  const client = owner.client.with({ identity: importedIdentity(saved, vault) });
  const refusedOnce = () => vi.waitFor(() => expect(hasRunOut(saved)).toBe(true), 10_000);
  return { owner, client, containerId, vault, saved, importToken, refusedOnce };
}

test('an upload waits while the token has run out, and goes on under the next one', async () => {
  const { owner, client, containerId, importToken, refusedOnce } = await underExpiredToken(Verb.OBJECT_PUT);
  const uploading = uploadObject(client, { containerId, payload: new Blob(['kept']), attributes: [] });
  await refusedOnce();
  await importToken();
  const { objectId } = await uploading;
  expect((await headObject(owner.client, { containerId, objectId })).header.payloadLength).toBe(4n);
});

test('a read that waits can be cancelled, and fails on signing out', async () => {
  const { owner, client, containerId, vault, saved, refusedOnce } = await underExpiredToken(Verb.OBJECT_HEAD);
  const objectId = await owner.put(containerId, '/a.txt', 'a');
  const stop = new AbortController();
  const [cancelled, left] = [stop.signal, undefined].map((signal) =>
    headObject(client, { containerId, objectId }, { signal }).catch((error) => error),
  );
  await refusedOnce();
  stop.abort();
  expect((await cancelled).name).toBe('AbortError');
  await vault.forget([saved.id]);
  expect((await left).message).toContain('signed out');
});
