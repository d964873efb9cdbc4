import { InputError } from '../../lib/input.ts';
import type { Identity, NeoFSClient } from '../../neofs/client/client.ts';
import { type KeyPair, keySigner } from '../../neofs/crypto/keys.ts';
import type { AnySessionToken } from '../../neofs/tokens/any-session.ts';
import { maySendOver } from '../../neofs/tokens/destination.ts';
import { tokenCovers } from '../../neofs/tokens/scope.ts';
import { rootIssuerOf } from '../../neofs/tokens/session.ts';
import { ACCOUNT_VERSION, savedAccountId, type SavedImport } from '../saved-account.ts';
import type { Vault } from '../vault.ts';
import { permissionOf } from './choice.ts';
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

/** Sends the token with requests, and never writes it into a header: uploads belong to the page's key. */
export function importedIdentity(
  { id, address, keyPair, token: saved }: SavedImport,
  vault: Vault,
): Identity {
  const token = decodeToken(saved);
  return {
    signer: keySigner(keyPair),
    account: address,
    async session(need, client) {
      if (!vault.find(id))
        throw new InputError('You have signed out of the token that this was started with.');
      const usable = maySendOver(saved, client.connection);
      // A read outside the token may still be open to anyone. For a write, the node's refusal says what is missing.
      if (permissionOf(need.verb) === 'read' && !(usable && tokenCovers(token, need))) return undefined;
      if (usable) return token;
      throw new InputError(
        'This token was imported while the page used other nodes. Import it again to send it to these.',
      );
    },
  };
}
