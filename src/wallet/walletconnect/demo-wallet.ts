import type { PendingRequestTypes, ProposalTypes } from '@walletconnect/types';
import { createStore as openDatabase, get, update } from 'idb-keyval';
import { randomBytes, toHex } from '../../lib/bytes.ts';
import type { ContractCall } from '../../lib/contract-call.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { createStore } from '../../lib/store.ts';
import { generateKeyPair, type KeyPair, keySigner } from '../../neofs/crypto/key-pair.ts';
import { SALT_LENGTH, saltedEnvelope, type Signer } from '../../neofs/crypto/signatures.ts';
import { messageOf } from '../../neofs/errors.ts';
import { fieldsOf, textOf } from '../untrusted.ts';
import { DEMO_WALLET_NAME, type RelaySettings } from '../wallet.ts';
import {
  CLASSIC_SIGNING,
  DISCONNECTED,
  METHODS,
  NAMESPACE,
  type OpenClient,
  openSignClient,
} from './sign-client.ts';

const KEY_VERSION = 1;
const CHAIN = `${NAMESPACE}:private`;
const FAILED = -32000;
const REFUSED = { code: 1, message: 'Rejected by the user' };

export type PlayCall = Pick<ContractCall, 'scriptHash' | 'operation' | 'args' | 'abortOnFail'>;

export type DemoRequest = { id: number; from: string; note?: string } & (
  | { type: 'connect' }
  | { type: 'sign'; message: string }
  | { type: 'invoke'; call: PlayCall }
  | { type: 'unsupported'; method: string }
);

export interface DemoState {
  requests: DemoRequest[];
  pairings: { topic: string; name: string }[];
}

/** The same key each time, where the browser will store one. */
async function demoKey(): Promise<KeyPair> {
  const fresh = { version: KEY_VERSION, keyPair: await generateKeyPair() };
  try {
    const database = openDatabase('neofs-explorer-demo-wallet', 'keys');
    await update<typeof fresh>('key', (saved) => saved ?? fresh, database);
    const saved = await get<typeof fresh>('key', database);
    return (saved?.version === KEY_VERSION ? saved : fresh).keyPair;
  } catch {
    return fresh.keyPair;
  }
}

const nameOf = (metadata: { name?: unknown; url?: unknown } | undefined): string =>
  `${textOf(metadata?.name).slice(0, 60)} (${textOf(metadata?.url).slice(0, 100) || 'no address'})`;

function readRequest({ id, params: { request } }: PendingRequestTypes.Struct, from: string): DemoRequest {
  const { message, version, invocations, contextualMessage } = fieldsOf(request.params);
  const common = { id, from, note: textOf(contextualMessage).slice(0, 300) || undefined };
  if (request.method === 'signMessage' && version === CLASSIC_SIGNING)
    return { ...common, type: 'sign', message: textOf(message) };
  if (request.method === 'invokeFunction' && Array.isArray(invocations) && invocations.length === 1) {
    const { scriptHash, operation, args, abortOnFail } = fieldsOf(invocations[0]);
    const call = {
      scriptHash: textOf(scriptHash),
      operation: textOf(operation),
      args: Array.isArray(args) ? args : [],
      abortOnFail: abortOnFail === true,
    };
    return { ...common, type: 'invoke', call };
  }
  return { ...common, type: 'unsupported', method: textOf(request.method) };
}

/** The wallet's end of WalletConnect, under a key that holds play money only. */
export class DemoWallet {
  readonly state = createStore<DemoState>({ requests: [], pairings: [] });

  static async open(
    relay: RelaySettings,
    playInvoke: (address: string, call: PlayCall) => Promise<string>,
  ): Promise<DemoWallet> {
    const open = await openSignClient(relay, 'demo-wallet', {
      name: DEMO_WALLET_NAME,
      description: 'A wallet for trying NeoFS Explorer.',
    });
    await open.keep();
    return new DemoWallet(open, keySigner(await demoKey()), playInvoke);
  }

  private constructor(
    private readonly open: OpenClient,
    private readonly signer: Signer,
    private readonly playInvoke: (address: string, call: PlayCall) => Promise<string>,
  ) {
    const events = [
      'session_proposal',
      'proposal_expire',
      'session_request',
      'session_request_expire',
      'session_delete',
      'session_expire',
    ] as const;
    for (const event of events) open.client.on(event, () => this.#refresh());
    this.#refresh();
  }

  get address(): string {
    return this.signer.address;
  }

  async pair(pasted: string): Promise<void> {
    const uri = cleanPasted(pasted).replace(/\s/g, '');
    if (!/^wc:[0-9a-f]{64}@2\?.*symKey=[0-9a-f]{64}/.test(uri)) {
      throw new InputError('This is not a WalletConnect link. One starts with “wc:”; copy the whole of it.');
    }
    if (Number(/expiryTimestamp=(\d+)/.exec(uri)?.[1]) < Date.now() / 1000)
      throw new InputError('This link has expired. Get a new one from the page.');
    if (!this.open.client.core.pairing.pairings.keys.includes(uri.slice(3, 67)))
      await this.open.viaRelay(this.open.client.pair({ uri }));
  }

  async approve(request: DemoRequest): Promise<void> {
    if (request.type === 'connect') {
      const namespaces = {
        [NAMESPACE]: {
          chains: [CHAIN],
          accounts: [`${CHAIN}:${this.address}`],
          methods: METHODS,
          events: [],
        },
      };
      return this.#send(this.open.client.approve({ id: request.id, namespaces }));
    }
    if (request.type === 'unsupported') return this.reject(request);
    if (request.type === 'sign')
      return this.#respond(request.id, { result: await this.#signMessage(request.message) });
    const outcome = await this.playInvoke(this.address, request.call).then(
      (result) => ({ result }),
      (failure: unknown) => ({ error: { code: FAILED, message: messageOf(failure) } }),
    );
    return this.#respond(request.id, outcome);
  }

  reject({ type, id }: DemoRequest): Promise<void> {
    return type === 'connect'
      ? this.#send(this.open.client.reject({ id, reason: REFUSED }))
      : this.#respond(id, { error: REFUSED });
  }

  disconnect(topic: string): Promise<void> {
    return this.#send(this.open.client.disconnect({ topic, reason: DISCONNECTED }));
  }

  close(): Promise<void> {
    return this.open.close();
  }

  async #signMessage(message: string): Promise<Record<string, string>> {
    const salt = randomBytes(SALT_LENGTH);
    const envelope = saltedEnvelope(message, salt);
    const { key, sign } = await this.signer.sign(envelope);
    return {
      publicKey: toHex(key),
      data: toHex(sign),
      salt: toHex(salt),
      message,
      messageHex: toHex(envelope),
    };
  }

  #respond(id: number, outcome: { result: unknown } | { error: typeof REFUSED }): Promise<void> {
    const { topic } = this.open.client.pendingRequest.get(id);
    return this.#send(this.open.client.respond({ topic, response: { id, jsonrpc: '2.0', ...outcome } }));
  }

  async #send(work: Promise<unknown>): Promise<void> {
    await this.open.viaRelay(work).finally(() => this.#refresh());
  }

  #refresh(): void {
    const { client } = this.open;
    const pairings = client.session
      .getAll()
      .map(({ topic, peer }) => ({ topic, name: nameOf(peer.metadata) }));
    const proposals = client.proposal.getAll().map(({ id, proposer }: ProposalTypes.Struct): DemoRequest => ({
      id,
      type: 'connect',
      from: nameOf(proposer.metadata),
    }));
    const requests = client
      .getPendingSessionRequests()
      .flatMap((request) =>
        pairings.filter(({ topic }) => topic === request.topic).map(({ name }) => readRequest(request, name)),
      );
    this.state.set({ pairings, requests: [...proposals, ...requests].sort((a, b) => b.id - a.id) });
  }
}
