import { fromHex } from '../../lib/bytes.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { fieldsOf, textOf } from '../untrusted.ts';
import { type ContractCall, SCOPE_NUMBERS } from '../wallet.ts';
import type { InjectedAdapter } from './adapter.ts';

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

/** NeoLine, O3 and OneGate share the dAPI. They differ in the account call and in how scopes are written. */
function dapiAdapter(
  name: string,
  call: Caller,
  accountMethod: string,
  spell: (scopes: ContractCall['scopes']) => unknown,
): InjectedAdapter {
  return {
    id: name,
    name,
    address: async () => addressIn(await call(accountMethod)),
    network: async () => fieldsOf(await call('getNetworks')).defaultNetwork,
    signMessage: (message) => call('signMessage', { message }),
    invoke: ({ scopes, allowedContracts, ...invocation }, account) =>
      call('invoke', { ...invocation, signers: [{ account, scopes: spell(scopes), allowedContracts }] }),
  };
}

export function neoLineAdapter(open: () => NeoLineApi): InjectedAdapter {
  let api: NeoLineApi | undefined;
  const call: Caller = async (method, params) => (api ??= open())[method]?.(params);
  return {
    ...dapiAdapter('NeoLine', call, 'getPublicKey', (scopes) => SCOPE_NUMBERS[scopes]),
    onDisconnect: (listener) => addEventListener('NEOLine.NEO.EVENT.DISCONNECTED', listener, { once: true }),
  };
}

export const oneGateAdapter = (provider: OneGateProvider): InjectedAdapter =>
  dapiAdapter(
    'OneGate',
    (method, params) => provider.request({ method, params }),
    'getAccount',
    (scopes) => scopes,
  );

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
      waiting.set(messageId, (reply) => (reply.error ? reject(reply.error) : resolve(reply.data)));
      send({ platform: 'o3-dapi', blockchain: 'NEO3', version: 'v1', messageId, command, data });
    });
  return dapiAdapter('O3', call, 'getPublicKey', (scopes) => SCOPE_NUMBERS[scopes]);
}

export function nep21Adapter(provider: Nep21Provider): InjectedAdapter {
  const name = textOf(provider.name).trim().slice(0, 40) || 'NEP-21 wallet';
  return {
    id: `NEP-21/${name}`,
    name,
    async address() {
      const accounts = [await provider.getAccounts()].flat().map(fieldsOf);
      return (accounts.find(({ isDefault }) => isDefault) ?? accounts[0])?.address;
    },
    network: async () => provider.network,
    signMessage: (message, account) => provider.signMessage(message, account, { isBase64Encoded: true }),
    invoke: ({ scriptHash, operation, args, scopes, allowedContracts }, account) =>
      provider.invoke([{ hash: scriptHash, operation, args }], [{ account, scopes, allowedContracts }]),
  };
}
