import type { SessionTypes } from '@walletconnect/types';
import { toBase64 } from '../../lib/bytes.ts';
import { awaitAnswer } from '../prompt.ts';
import {
  accountHash,
  checkedAddress,
  checkedChain,
  checkedSignature,
  checkedTransaction,
} from '../replies.ts';
import { textOf } from '../untrusted.ts';
import {
  type NeoChain,
  type PromptOptions,
  type RelaySettings,
  SCOPE_NUMBERS,
  type Wallet,
} from '../wallet.ts';
import {
  CLASSIC_SIGNING,
  DISCONNECTED,
  METHODS,
  NAMESPACE,
  type OpenClient,
  openSignClient,
} from './sign-client.ts';
import { forgetPairing } from './storage.ts';

const CHAINS: NeoChain[] = ['mainnet', 'testnet', 'private'];
const METADATA = { name: 'NeoFS Explorer', description: 'Store and share files on NeoFS.' };
/** The revision of COZ's conventions that we follow. Neon looks for it in the URI. */
const COMPATIBILITY_VERSION = 3;

export interface PairingOffer {
  uri: string;
  /** Settles when the person has approved or refused in the wallet. */
  wallet: Promise<Wallet>;
}

function walletOf(open: OpenClient, id: string, { topic, namespaces, peer }: SessionTypes.Struct): Wallet {
  const { client } = open;
  const [, chain, account] = namespaces[NAMESPACE]?.accounts[0]?.split(':') ?? [];
  const address = checkedAddress(account);
  const name = textOf(peer.metadata?.name).trim().slice(0, 40) || 'your wallet';
  const gone = new Promise<void>((resolve) => {
    client.on('session_delete', () => resolve());
    client.on('session_expire', () => resolve());
  });

  async function request(
    method: string,
    params: object,
    { note, signal }: PromptOptions = {},
  ): Promise<unknown> {
    if (!client.core.relayer.connected) await open.viaRelay(client.core.relayer.transportOpen());
    const lost = gone.then(() => Promise.reject(DISCONNECTED));
    const call = {
      topic,
      chainId: `${NAMESPACE}:${chain}`,
      request: { method, params: { ...params, contextualMessage: note } },
    };
    return awaitAnswer(name, () => Promise.race([client.request(call), lost]), signal);
  }

  return {
    name,
    address,
    pairing: { type: 'walletconnect', id },
    gone,
    keep: open.keep,
    network: async () =>
      checkedChain(client.session.get(topic).namespaces[NAMESPACE]?.accounts[0]?.split(':')[1]),
    sign: async (data, options) =>
      checkedSignature(
        address,
        data,
        await request('signMessage', { message: toBase64(data), version: CLASSIC_SIGNING }, options),
      ),
    async invoke({ scriptHash, operation, args, scopes, allowedContracts }, options) {
      const signers = [{ account: accountHash(address), scopes: SCOPE_NUMBERS[scopes], allowedContracts }];
      return checkedTransaction(
        await request('invokeFunction', { invocations: [{ scriptHash, operation, args }], signers }, options),
      );
    },
    async disconnect() {
      await open.viaRelay(client.disconnect({ topic, reason: DISCONNECTED })).catch(() => {});
      await open.close();
      await forgetPairing(id);
    },
  };
}

/** Offers a pairing. Wallets take the first chain listed, so `chain` should be the one that theirs is set to. */
export async function pairWallet(
  relay: RelaySettings,
  chain: NeoChain,
  signal: AbortSignal,
): Promise<PairingOffer> {
  const id = crypto.randomUUID();
  const open = await openSignClient(relay, id, METADATA);
  const giveUp = async (error: unknown): Promise<never> => {
    await open.close();
    throw error;
  };
  const chains = [...new Set([chain, ...CHAINS])].map((each) => `${NAMESPACE}:${each}`);
  const proposal = { optionalNamespaces: { [NAMESPACE]: { chains, methods: METHODS, events: [] } } };
  const { uri, approval } = await open.viaRelay(open.client.connect(proposal)).catch(giveUp);
  const wallet = awaitAnswer('your wallet', approval, signal)
    .then((session) => walletOf(open, id, session))
    .catch(giveUp);
  return { uri: `${uri}&wccv=${COMPATIBILITY_VERSION}`, wallet };
}

/** Resumes a pairing after a reload, with no prompt. Undefined when it has ended. */
export async function restoreWalletConnect(relay: RelaySettings, id: string): Promise<Wallet | undefined> {
  const open = await openSignClient(relay, id, METADATA);
  const [session] = open.client.session.getAll();
  if (session) return walletOf(open, id, session);
  await open.close();
  return undefined;
}
