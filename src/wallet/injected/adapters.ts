import { fromHex } from '../../lib/bytes.ts';
import type { ContractCall } from '../../lib/contract-call.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { DAPI_CHAINS, NEP21_CHAINS, ONEGATE_CHAINS } from '../chains.ts';
import { checkedAddress } from '../replies.ts';
import { withTimeLimit } from '../time-limit.ts';
import { fieldsOf, textOf } from '../untrusted.ts';
import { SCOPE_NUMBERS, WalletError } from '../wallet.ts';
import type { InjectedAdapter } from './adapter.ts';

const DRY_RUN_MS = 10_000;

/** Calls a method of a wallet by name. */
type Caller = (method: string, params?: object) => Promise<unknown>;

export type NeoLineApi = Record<string, (params?: object) => Promise<unknown>>;

export interface OneGateProvider {
  request(call: { method: string; params?: object }): Promise<unknown>;
}

export interface Nep21Provider {
  name?: unknown;
  network?: unknown;
  getAccounts(): Promise<unknown>;
  signMessage(message: string, account: string, options: object): Promise<unknown>;
  invoke(invocations: object[], signers: object[]): Promise<unknown>;
}

function addressIn(account: unknown): unknown {
  const { address, publicKey } = fieldsOf(account);
  return address ?? (publicKey && addressOfKey(fromHex(textOf(publicKey))));
}

const numberedSigner = ({ scopes, allowedContracts }: ContractCall, account: string): object => ({
  account,
  scopes: SCOPE_NUMBERS[scopes],
  allowedContracts,
});

/** NEP-21 spells the list in camel case, and OneGate reads it in lower case only. */
const namedSigner = ({ scopes, allowedContracts }: ContractCall, account: string): object => ({
  account,
  scopes,
  ...(allowedContracts && { allowedContracts, allowedcontracts: allowedContracts }),
});

function dapiCall(call: ContractCall, signer: object): object {
  const { scriptHash, operation, args, abortOnFail } = call;
  return { scriptHash, operation, args, abortOnFail, signers: [signer] };
}

/** NeoLine, O3 and OneGate share the dAPI. They differ in the account call and in how a signer is written. */
function dapiAdapter(
  name: string,
  call: Caller,
  accountMethod: string,
  signerOf = numberedSigner,
): InjectedAdapter {
  return {
    id: name,
    name,
    chains: DAPI_CHAINS,
    address: async () => addressIn(await call(accountMethod)),
    network: async () => fieldsOf(await call('getNetworks')).defaultNetwork,
    signMessage: (message) => call('signMessage', { message }),
    invoke: (invocation, account) => call('invoke', dapiCall(invocation, signerOf(invocation, account))),
  };
}

export function neoLineAdapter(open: () => NeoLineApi): InjectedAdapter {
  let api: NeoLineApi | undefined;
  const adapter = dapiAdapter(
    'NeoLine',
    async (method, params) => (api ??= open())[method]?.(params),
    'getPublicKey',
  );
  return {
    ...adapter,
    // NeoLine may first ask to be unlocked or connected, and its network can be changed meanwhile.
    async prepare(_, { address }) {
      const current = checkedAddress(await adapter.address());
      if (current !== address)
        throw new WalletError(
          'other-account',
          `NeoLine is on another account, ${current}. Switch it to ${address}. Nothing was sent.`,
        );
    },
    // It fires this when its last wallet is deleted, and nothing when a site is removed.
    onDisconnect: (listener) => addEventListener('NEOLine.NEO.EVENT.DISCONNECTED', listener, { once: true }),
  };
}

export const oneGateAdapter = (provider: OneGateProvider): InjectedAdapter => ({
  ...dapiAdapter(
    'OneGate',
    (method, params) => provider.request({ method, params }),
    'getAccount',
    namedSigner,
  ),
  chains: ONEGATE_CHAINS,
});

/** O3's in-app browser takes messages through `send`, and answers by calling `bridge.receiveMessage`. */
export function o3Adapter(
  bridge: { receiveMessage?: (reply: unknown) => void },
  send: (message: object) => void,
): InjectedAdapter {
  const waiting = new Map<unknown, (reply: Record<string, unknown>) => void>();
  bridge.receiveMessage = (reply) => {
    const fields = fieldsOf(typeof reply === 'string' ? JSON.parse(reply) : reply);
    waiting.get(fields.messageId)?.(fields);
    waiting.delete(fields.messageId);
  };
  const call: Caller = (command, data) =>
    new Promise((resolve, reject) => {
      const messageId = crypto.randomUUID();
      waiting.set(messageId, (reply) => {
        const failure: unknown = reply.error;
        if (reply.error) reject(failure);
        else resolve(reply.data);
      });
      send({ platform: 'o3-dapi', blockchain: 'NEO3', version: 'v1', messageId, command, data });
    });
  return {
    ...dapiAdapter('O3', call, 'getPublicKey'),
    // O3 is not known to honour `abortOnFail`, so the call is tried first without a transaction.
    async prepare(invocation, { hash }) {
      if (!invocation.abortOnFail) return;
      const trying = call('invokeRead', dapiCall(invocation, numberedSigner(invocation, hash)));
      const result = await withTimeLimit(trying, DRY_RUN_MS, () => new Error('No answer.')).catch(() => {});
      if (fieldsOf([fieldsOf(result).stack].flat()[0]).value === false)
        throw new WalletError('would-fail', 'The account in O3 holds less GAS than this. Nothing was sent.');
    },
  };
}

export function nep21Adapter(provider: Nep21Provider): InjectedAdapter {
  const name = textOf(provider.name).trim().slice(0, 40) || 'NEP-21 wallet';
  return {
    id: `NEP-21/${name}`,
    name,
    chains: NEP21_CHAINS,
    async address() {
      const accounts = [await provider.getAccounts()].flat().map(fieldsOf);
      return (accounts.find(({ isDefault }) => isDefault) ?? accounts[0])?.address;
    },
    // NeoLine's provider goes on reporting its last public N3 chain after the wallet has left it.
    network: async () => (name === 'NeoLine' ? undefined : provider.network),
    signMessage: (message, account) => provider.signMessage(message, account, { isBase64Encoded: true }),
    invoke(call, account) {
      const { scriptHash: hash, operation, args, abortOnFail } = call;
      return provider.invoke([{ hash, operation, args, abortOnFail }], [namedSigner(call, account)]);
    },
  };
}
