import type { NeoFSClient } from '../../neofs/client/client.ts';
import { generateKeyPair } from '../../neofs/crypto/key-pair.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { issueHeaderToken } from '../../neofs/tokens/header-token.ts';
import { encodeToken } from '../../neofs/tokens/session.ts';
import { ACCOUNT_VERSION, savedAccountId, type SavedWallet } from '../saved-account.ts';
import { DEFAULT_CHOICE } from '../session-choice.ts';
import type { Vault } from '../vault.ts';
import type { Wallet } from '../wallet.ts';
import type { Approvals } from './approvals.ts';
import { grantSession, HEADER_NOTE, issuerFor } from './grants.ts';
import { savedTokenOf, sessionFormatOf } from './saved-token.ts';

/**
 * Gets a wallet's first signature, and returns the account to save. With session v2 that signature is the session
 * token; without, it is the header token, and each verb's token is asked for when needed. An account that is already
 * saved keeps its page key, and with it its header tokens.
 */
export async function firstSignature(
  wallet: Wallet,
  client: NeoFSClient,
  vault: Vault,
  approvals: Approvals,
): Promise<SavedWallet> {
  const id = savedAccountId('wallet', wallet.address);
  const known = vault.find<SavedWallet>(id);
  let saved: SavedWallet = known ?? {
    version: ACCOUNT_VERSION,
    id,
    kind: 'wallet',
    address: wallet.address,
    label: wallet.name,
    link: wallet.pairing,
    keyPair: await generateKeyPair(),
    choice: DEFAULT_CHOICE,
    tokens: [],
    headerTokens: {},
  };
  const pageKey = saved.keyPair.publicKey;
  const request = { key: `${id}/sign-in/${wallet.pairing.id}`, accountId: id, wallet };
  if (sessionFormatOf(client) === 2) {
    await approvals.request({
      ...request,
      ask: { type: 'session', reason: 'sign-in', choice: DEFAULT_CHOICE },
      async run(_, choice = DEFAULT_CHOICE, signal) {
        const token = savedTokenOf(await grantSession(wallet, pageKey, choice, client, signal), client);
        saved = {
          ...saved,
          choice,
          tokens: [...saved.tokens.filter((old) => !maySendOver(old, client.connection)), token],
        };
      },
    });
  } else if (!saved.headerTokens[1]) {
    await approvals.request({
      ...request,
      ask: { type: 'header', signingIn: 1 },
      async run(_, __, signal) {
        const token = await issueHeaderToken(issuerFor(wallet, { note: HEADER_NOTE, signal }), pageKey, 1);
        saved = { ...saved, headerTokens: { ...saved.headerTokens, 1: encodeToken(token) } };
      },
    });
  }
  return saved;
}
