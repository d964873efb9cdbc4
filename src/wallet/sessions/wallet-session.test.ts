import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { startDirectNode } from '../../../server/testing/direct-node.ts';
import { sendCall } from '../../inspect/console/send-call.ts';
import { parseLink } from '../../links/address.ts';
import { createLink } from '../../links/create-link.ts';
import { openLink } from '../../links/open-link.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { getContainer } from '../../neofs/containers/read.ts';
import { createContainer, deleteContainer, setEacl } from '../../neofs/containers/write.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { NeoFSError } from '../../neofs/errors.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { deleteObject } from '../../neofs/lifecycle/remove.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { connect } from '../../neofs/network/connect.ts';
import { getNetmap } from '../../neofs/network/info.ts';
import { openObject } from '../../neofs/objects/get.ts';
import { headObject } from '../../neofs/objects/head.ts';
import { uploadObject } from '../../neofs/objects/upload.ts';
import { searchPage } from '../../neofs/search/search.ts';
import { scripted } from '../../neofs/testing/scripted-node.ts';
import { issueSessionV2 } from '../../neofs/tokens/session.ts';
import type { SavedWallet } from '../saved-account.ts';
import { DEFAULT_CHOICE, type SessionChoice } from '../session-choice.ts';
import { countingWallet, memoryStorage } from '../testing/fakes.ts';
import { Vault } from '../vault.ts';
import { type Approval, Approvals } from './approvals.ts';
import { grantSession, issuerFor, lifetimeInSeconds } from './grants.ts';
import { savedTokenOf } from './saved-token.ts';
import { firstSignature } from './sign-in.ts';
import { WalletSession } from './wallet-session.ts';

const PRIVATE = 0x0c8c8ccc;
const PUBLIC_READ = 0x0fbf8cff;
const policy = { replicas: [{ count: 1 }] };

let node: Awaited<ReturnType<typeof startDirectNode>>;
beforeAll(async () => void (node = await startDirectNode()));
afterAll(() => node.close());
afterEach(() => void vi.useRealTimers());

const shiftClock = (minutes: number) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + minutes * 60_000, shouldAdvanceTime: true });

/** Only for work that does not reach the node: the sandbox shares this process, and so its clock. */
async function onClock<T>(minutes: number, work: () => Promise<T>): Promise<T> {
  shiftClock(minutes);
  return work().finally(() => vi.useRealTimers());
}

/** Signs a wallet in, and from then on answers each request as `person` says. */
async function signedIn(guest: NeoFSClient, choice?: SessionChoice) {
  const wallet = countingWallet();
  const vault = new Vault(memoryStorage());
  const approvals = new Approvals();
  vault.state.subscribe(() => approvals.dropObsolete());
  const approve = ({ ask, approve }: Approval) =>
    void approve(
      wallet,
      ask.type === 'session' && ask.reason === 'sign-in' ? choice : 'choice' in ask ? ask.choice : undefined,
      new AbortController().signal,
    );
  const person = { wallet, answer: approve, asked: [] as Approval[] };
  approvals.queue.subscribe(() => {
    for (const approval of approvals.queue.get().filter((each) => !person.asked.includes(each))) {
      person.asked.push(approval);
      queueMicrotask(() => person.answer(approval));
    }
  });
  const saved = await firstSignature(wallet, guest, vault, approvals);
  await vault.change(saved.id, () => saved);
  const client = guest.with({ identity: new WalletSession(saved, vault, approvals).identity });
  return { wallet, vault, approvals, person, approve, client, saved };
}

const upload = async (client: NeoFSClient, containerId: string, text: string, partSize?: number) => ({
  containerId,
  ...(await uploadObject(
    client,
    { containerId, payload: new Blob([text]), attributes: [{ key: 'FileName', value: text }] },
    { partSize },
  )),
});

async function download(client: NeoFSClient, file: ObjectAddress): Promise<string> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of (await openObject(client, file)).chunks) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

describe.each([
  { format: 'v2', capabilities: {} },
  { format: 'v1', capabilities: { sessionV2: false } },
])('under session $format', ({ format, capabilities }) => {
  let guest: NeoFSClient;
  beforeAll(async () => void (guest = await connect(node.endpoint, { capabilities })));

  test('a share link costs two prompts, and one more for a v1 token to store it', async (context) => {
    if (format === 'v2' && !guest.capabilities.sessionV2) context.skip();
    const { client, wallet } = await signedIn(guest);
    const containerId = await createContainer(client, { basicAcl: PUBLIC_READ, policy });
    // Signing in ends with this, as `askHeaderToken` does.
    await client.identity.headerToken!(client);
    const before = wallet.prompts;
    const content = { kind: 'container', name: 'All' } as const;
    const { path } = await createLink(client, issuerFor(wallet, {}), {
      containerId,
      content,
      lastEpoch: 2n ** 40n,
    });
    expect(wallet.prompts - before).toBe(format === 'v2' ? 2 : 3);
    expect((await openLink(guest, parseLink(path))).content).toEqual(content);
  });

  test('the wallet owns what is stored, for the fewest prompts', async (context) => {
    if (format === 'v2' && !guest.capabilities.sessionV2) context.skip();
    const { client, wallet } = await signedIn(guest);
    const containerId = await createContainer(client, { basicAcl: PRIVATE, policy });
    const files = await Promise.all(
      ['a', 'b', 'split into parts'].map((text) => upload(client, containerId, text, 6)),
    );
    expect((await searchPage(client, { containerId, filters: [] })).rows.length).toBeGreaterThanOrEqual(3);
    expect((await getContainer(guest, containerId)).owner).toBe(wallet.address);
    const head = await headObject(client, files[2]!);
    expect(head.owner).toBe(wallet.address);
    expect(head.checks.map(({ result }) => result)).toEqual(['passed', 'passed', 'passed']);
    expect(await download(client, files[2]!)).toBe('split into parts');
    await deleteObject(client, files[0]!);
    await deleteObject(client, files[2]!);
    await expect(headObject(client, files[0]!)).rejects.toMatchObject({ code: 2052 });
    // In v1: the header token, creating containers, and put, delete and get in this one.
    expect(wallet.prompts).toBe(format === 'v2' ? 2 : 5);
  });

  test('nothing that a stranger can read from an object lets them act as its owner', async (context) => {
    if (format === 'v2' && !guest.capabilities.sessionV2) context.skip();
    const { client, wallet, vault } = await signedIn(guest);
    const [open, closed] = await Promise.all(
      [PUBLIC_READ, PRIVATE].map((basicAcl) => createContainer(client, { basicAcl, policy })),
    );
    const [published, secret] = [
      await upload(client, open!, 'published'),
      await upload(client, closed!, 'secret'),
    ];

    const { header, headerBytes } = await headObject(guest, published);
    const found = (header.sessionTokenV2 ?? header.sessionToken)!;
    const { tokens } = vault.state.get().accounts[0] as { tokens: { bytes: Uint8Array }[] };
    expect(tokens).not.toEqual([]);
    for (const { bytes } of tokens)
      expect(Buffer.from(headerBytes).includes(Buffer.from(bytes.subarray(-70, -6)))).toBe(false);

    const signer = await createSigner();
    const attempts: AnySessionToken[] = [found];
    if (isSessionV2(found)) {
      const contexts = [{ verbs: [Verb.OBJECT_PUT, Verb.OBJECT_GET, Verb.OBJECT_HEAD, Verb.OBJECT_DELETE] }];
      attempts.push(
        await issueSessionV2(signer, {
          subjects: [signer.address],
          lifetime: lifetimeInSeconds(600),
          contexts,
          origin: found,
        }),
      );
    }
    for (const token of attempts) {
      const stranger = guest.with({
        identity: { signer, account: wallet.address, session: async () => token },
      });
      const briefly = { waitMs: 0 };
      for (const act of [
        () => headObject(stranger, secret),
        () => openObject(stranger, secret),
        () => searchPage(stranger, { containerId: closed!, filters: [] }),
        () => upload(stranger, open!, 'planted'),
        () => deleteObject(stranger, published),
        ...(format === 'v2'
          ? [() => setEacl(stranger, open!, [], briefly), () => deleteContainer(stranger, open!, briefly)]
          : []),
      ]) {
        await expect(act()).rejects.toBeInstanceOf(NeoFSError);
      }
    }
    // Even where the stranger may write, the copied token does not put the owner's name on their object.
    const forger = guest.with({ identity: { signer, headerToken: async () => found } });
    const own = await createContainer(forger, { basicAcl: PRIVATE, policy });
    await expect(upload(forger, own, 'forged')).rejects.toBeInstanceOf(NeoFSError);
    expect((await headObject(guest, published)).owner).toBe(wallet.address);
  });

  test('an erasure-coded file belongs to the wallet too', async (context) => {
    if (!guest.capabilities.erasureCoding || (await getNetmap(guest)).nodes.length < 3) context.skip();
    const { client, wallet } = await signedIn(guest);
    const containerId = await createContainer(client, {
      basicAcl: PRIVATE,
      policy: { ecRules: [{ dataPartNum: 2, parityPartNum: 1 }] },
    });
    for (const partSize of [undefined, 8]) {
      const file = await upload(client, containerId, `coded in parts of ${partSize}`, partSize);
      expect([(await headObject(client, file)).owner, await download(client, file)]).toEqual([
        wallet.address,
        `coded in parts of ${partSize}`,
      ]);
      await deleteObject(client, file);
    }
  });

  test('reading what is public costs no prompt, nor does what a prompt could not open', async () => {
    const [open, closed] = await Promise.all(
      [PUBLIC_READ, PRIVATE].map((basicAcl) => createContainer(guest, { basicAcl, policy })),
    );
    const file = await upload(guest, open!, 'for all');
    const { client, wallet } = await signedIn(guest, { ...DEFAULT_CHOICE, permissions: ['upload'] });
    await headObject(client, file);
    await expect(searchPage(client, { containerId: closed!, filters: [] })).rejects.toMatchObject({
      code: 2048,
    });
    expect(wallet.prompts).toBe(1);
  });
});

describe('a v2 session', () => {
  let guest: NeoFSClient;
  beforeAll(async () => void (guest = await connect(node.endpoint)));
  const asked = ({ asked }: { asked: Approval[] }) =>
    asked.map(({ ask }) => (ask.type === 'session' ? ask.reason : ask.type));

  beforeEach((context) => context.skip(!guest.capabilities.sessionV2));

  test.each([-20, 20])('works on a clock that is %i minutes off', async (minutes) => {
    const wallet = await onClock(minutes, () => signedIn(guest));
    await createContainer(wallet.client, { basicAcl: PRIVATE, policy });
    expect(asked(wallet.person)).toEqual(['sign-in']);
  });

  test('uploads wait when it runs out, and all go on after one signature', async () => {
    const { client, person, approve, approvals } = await signedIn(guest, { ...DEFAULT_CHOICE, seconds: 900 });
    const containerId = await createContainer(client, { basicAcl: PRIVATE, policy });
    await upload(client, containerId, 'first');
    person.answer = () => {};
    shiftClock(16);
    const uploads = Promise.all(['a', 'b', 'c'].map((text) => upload(client, containerId, text)));
    await vi.waitUntil(() => approvals.queue.get().length === 1, { timeout: 60_000 });
    approve(approvals.queue.get()[0]!);
    expect(await uploads).toHaveLength(3);
    expect(asked(person)).toEqual(['sign-in', 'header', 'ended']);
  });

  test('the node has the last word on expiry', async () => {
    const { client, person, vault, saved } = await signedIn(guest);
    const containerId = await createContainer(client, { basicAcl: PRIVATE, policy });
    const file = await upload(client, containerId, 'first');
    // A token that ran out five minutes ago by the node's clock, which this computer takes to have five left.
    const late = await onClock(-20, async () =>
      grantSession(
        person.wallet,
        saved.keyPair.publicKey,
        { ...DEFAULT_CHOICE, seconds: 900 },
        client,
        new AbortController().signal,
      ),
    );
    await vault.change<SavedWallet>(saved.id, (latest) => ({
      ...latest!,
      tokens: [savedTokenOf(late, client)],
    }));
    const identity = client.identity;
    const behind = client.with({
      identity: { ...identity, session: (need, via) => onClock(-10, () => identity.session!(need, via)) },
    });
    await headObject(behind, file);
    expect(asked(person)).toEqual(['sign-in', 'header', 'ended']);
  });

  test('a narrowed one is refused by the node elsewhere, and widens only with a signature', async () => {
    const { client, person, vault, saved } = await signedIn(guest);
    const [inside, outside] = await Promise.all(
      [1, 2].map(() => createContainer(client, { basicAcl: PRIVATE, policy })),
    );
    const choice = { ...DEFAULT_CHOICE, containerIds: [inside!] };
    const narrow = await grantSession(
      person.wallet,
      saved.keyPair.publicKey,
      choice,
      client,
      new AbortController().signal,
    );
    await vault.change<SavedWallet>(saved.id, (latest) => ({
      ...latest!,
      choice,
      tokens: [savedTokenOf(narrow, client)],
    }));
    await upload(client, inside!, 'allowed');
    const insisting = client.with({
      identity: { ...client.identity, session: async () => narrow, refused: undefined },
    });
    await expect(upload(insisting, outside!, 'refused')).rejects.toBeInstanceOf(NeoFSError);
    person.answer = ({ cancel }) => cancel();
    await expect(upload(client, outside!, 'cancelled')).rejects.toThrow(/needs a signature from your wallet/);
    expect(person.asked.at(-1)?.ask).toMatchObject({
      reason: 'wider',
      choice: { containerIds: [inside, outside] },
    });
  });

  test('its token is not sent to other nodes', async () => {
    const { client } = await signedIn(guest);
    const elsewhere = await connect(
      { ...guest.connection.options.transports[0]!, endpoint: 'another' },
      { identity: client.identity },
    );
    const need = { verb: Verb.OBJECT_GET };
    expect(await client.identity.session!(need, client)).toBeDefined();
    expect(await client.identity.session!(need, elsewhere)).toBeUndefined();
  });

  test('the console does not send its token to a node of another network', async () => {
    const { client } = await signedIn(guest);
    const transport = scripted(() => new Uint8Array(), 'another');
    const spec = { method: 'ObjectService/Head' };
    await expect(sendCall(client, spec, { transport })).rejects.toThrow('was not signed for another');
    await sendCall(client, { ...spec, session: 'none' }, { transport });
    expect(transport.calls).toHaveLength(1);
  });
});
