import { toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { createStore } from '../../lib/store.ts';
import type { Identity, NeoFSClient } from '../../neofs/client/client.ts';
import { type KeyPair, keySigner } from '../../neofs/crypto/key-pair.ts';
import { hasStatus } from '../../neofs/errors.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import * as Status from '../../neofs/status/names.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { tokenCovers } from '../../neofs/tokens/scope.ts';
import { encodeToken, rootIssuerOf } from '../../neofs/tokens/session.ts';
import { ACCOUNT_VERSION, savedAccountId, type SavedImport } from '../saved-account.ts';
import { permissionOf } from '../session-choice.ts';
import type { Vault } from '../vault.ts';
import { decodeToken, savedTokenOf } from './saved-token.ts';

export function savedImportOf(token: AnySessionToken, keyPair: KeyPair, client: NeoFSClient): SavedImport {
  const address = rootIssuerOf(token);
  return {
    version: ACCOUNT_VERSION,
    id: savedAccountId('token', address),
    kind: 'token',
    address,
    keyPair,
    token: savedTokenOf(token, client),
  };
}

/** The imported tokens, in hex, that a node has called expired. Its clock decides, not this computer's. */
export const expiredImports = createStore<readonly string[]>([]);

export const hasRunOut = ({ token }: SavedImport): boolean =>
  expiredImports.get().includes(toHex(token.bytes));

/** Settles once the account has a token that has not run out, or is gone. */
function replacement(id: string, vault: Vault, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    function look(): void {
      const saved = vault.find<SavedImport>(id);
      if (saved && hasRunOut(saved) && !signal?.aborted) return;
      unsubscribe();
      signal?.removeEventListener('abort', look);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    }
    const unsubscribe = vault.state.subscribe(look);
    signal?.addEventListener('abort', look);
    look();
  });
}

/**
 * Sends the token with requests, and never writes it into a header: uploads belong to the page's key.
 * Once the token has run out, calls that need it wait until another of the same issuer is imported.
 */
export function importedIdentity({ id, address, keyPair }: SavedImport, vault: Vault): Identity {
  function latest(): SavedImport {
    const saved = vault.find<SavedImport>(id);
    if (saved) return saved;
    throw new InputError('You have signed out of the token that this was started with.');
  }
  return {
    signer: keySigner(keyPair),
    account: address,
    async session(need, client) {
      const reads = permissionOf(need.verb) === 'read';
      if (!reads && maySendOver(latest().token, client.connection)) await replacement(id, vault, need.signal);
      const saved = latest();
      const token = decodeToken(saved.token);
      const usable = maySendOver(saved.token, client.connection);
      // A read outside the token may still be open to anyone. For a write, the node's refusal says what is missing.
      if (reads && !(usable && tokenCovers(token, need) && !hasRunOut(saved))) return undefined;
      if (usable) return token;
      throw new InputError(
        'This token was imported while the page used other nodes. Import it again to send it to these.',
      );
    },
    async refused(error, { token, ...need }, client) {
      if (token && hasStatus(error, Status.TOKEN_EXPIRED)) {
        expiredImports.update((expired) => [...new Set([...expired, toHex(encodeToken(token))])]);
        return true;
      }
      const saved = latest();
      const wouldHelp =
        maySendOver(saved.token, client.connection) && tokenCovers(decodeToken(saved.token), need);
      if (token || !wouldHelp || !hasStatus(error, Status.ACCESS_DENIED)) return false;
      await replacement(id, vault, need.signal);
      return true;
    },
  };
}
