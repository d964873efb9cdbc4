import type { SessionTypes } from '@walletconnect/types';
import { toBase64 } from '../../lib/bytes.ts';
import { CHAIN_NAMES, type NeoChain } from '../../lib/contract-call.ts';
import { requireChain, WALLETCONNECT_CHAINS } from '../chains.ts';
import { awaitAnswer } from '../prompt.ts';
import { accountHash, checkedAddress, checkedSignature, checkedTransaction } from '../replies.ts';
import { textOf } from '../untrusted.ts';
import {
  DEMO_WALLET_NAME,
  type PromptOptions,
  type RelaySettings,
  SCOPE_NUMBERS,
  type Wallet,
  WalletError,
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

const DEMO_CHAINS = new Map<unknown, NeoChain>([['private', 'play']]);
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
  const [, , account] = namespaces[NAMESPACE]?.accounts[0]?.split(':') ?? [];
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
    checkChain?: (chain?: string) => void,
  ): Promise<unknown> {
    if (!client.core.relayer.connected) await open.viaRelay(client.core.relayer.transportOpen());
    // The wallet may have moved the session to another chain since it was paired.
    const [current] = client.session.getAll({ topic });
    if (!current) throw new WalletError('gone', `The connection to ${name} has ended.`);
    const chain = current.namespaces[NAMESPACE]?.accounts[0]?.split(':')[1];
    checkChain?.(chain);
    const lost = gone.then(() => Promise.reject(Object.assign(new Error(), DISCONNECTED)));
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
    sign: async (data, options) =>
      checkedSignature(
        address,
        data,
        await request('signMessage', { message: toBase64(data), version: CLASSIC_SIGNING }, options),
      ),
    async invoke(call, options) {
      const { scriptHash, operation, args, abortOnFail, scopes, allowedContracts } = call;
      const signers = [{ account: accountHash(address), scopes: SCOPE_NUMBERS[scopes], allowedContracts }];
      const params = { invocations: [{ scriptHash, operation, args, abortOnFail }], signers };
      const names = name === DEMO_WALLET_NAME ? DEMO_CHAINS : WALLETCONNECT_CHAINS;
      return checkedTransaction(
        await request('invokeFunction', params, options, (chain) => requireChain(call, name, chain, names)),
      );
    },
    async disconnect() {
      await open.viaRelay(client.disconnect({ topic, reason: DISCONNECTED })).catch(() => {});
      await open.close();
      await forgetPairing(id);
    },
  };
}

/** Neon answers a proposal for a chain that it is not on as if the person had refused. */
const withChainHint = (error: unknown, chain: NeoChain): unknown =>
  error instanceof WalletError && error.fault === 'refused'
    ? new WalletError(
        'refused',
        `The connection was refused in your wallet. If you did not refuse it, check that the wallet is set to ${CHAIN_NAMES[chain]}.`,
      )
    : error;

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
  const chains = [...new Set([chain, ...WALLETCONNECT_CHAINS.values()])].map(
    (each) => `${NAMESPACE}:${each}`,
  );
  const proposal = { optionalNamespaces: { [NAMESPACE]: { chains, methods: METHODS, events: [] } } };
  const { uri, approval } = await open.viaRelay(open.client.connect(proposal)).catch(giveUp);
  const wallet = awaitAnswer('your wallet', approval, signal)
    .then((session) => walletOf(open, id, session))
    .catch((error: unknown) => giveUp(withChainHint(error, chain)));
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
