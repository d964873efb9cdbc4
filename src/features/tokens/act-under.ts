import { InputError } from '../../lib/input.ts';
import { UnsupportedError } from '../../neofs/errors.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { termsOf } from '../../neofs/tokens/terms.ts';
import { accountStore, vault } from '../../shared/account/account-store.ts';
import { addAccount } from '../../shared/account/sign-in.ts';
import { getClient } from '../../shared/network/client.ts';
import { savedImportOf } from '../../wallet/sessions/imported-token.ts';

/** Adds the token as an account. It signs with the saved key that the token names, or else with the one in use. */
export async function actUnder(token: AnySessionToken): Promise<void> {
  const client = await getClient();
  if (isSessionV2(token) && !client.capabilities.sessionV2)
    throw new UnsupportedError('This network takes only v1 session tokens.');
  const holders = token.body ? termsOf(token.body).holders : [];
  const keyPairs = [accountStore.get(), ...vault.state.get().accounts].flatMap(
    ({ keyPair }) => keyPair ?? [],
  );
  const named = keyPairs.find(({ publicKey }) => holders.includes(addressOfKey(publicKey)));
  if (!named && !isSessionV2(token) && token.body?.context.case === 'container')
    throw new InputError(
      `Only the key of ${holders[0]} can change containers under this token. Import it first.`,
    );
  const keyPair = named ?? keyPairs[0];
  if (keyPair) await addAccount(savedImportOf(token, keyPair, client));
}
