import type { ContractCall } from '../../lib/contract-call.ts';
import { createStore } from '../../lib/store.ts';
import type { Identity } from '../../neofs/client/client.ts';
import type { KeyPair } from '../../neofs/crypto/key-pair.ts';
import type { TokenIssuer } from '../../neofs/tokens/session.ts';
import type { SavedAccount } from '../../wallet/saved-account.ts';
import { browserStorage, Vault } from '../../wallet/vault.ts';

/** Who the page acts as. The object stays the same until the person changes account. */
export interface Account {
  /** A guest's key is thrown away with the tab. `token` acts under an imported session token. */
  kind: 'guest' | SavedAccount['kind'];
  /** The address that nodes take for the sender. */
  address: string;
  identity: Identity;
  /** The key of `identity.signer`. It cannot be exported, but can be posted to a worker. */
  keyPair?: KeyPair;
  /** Signs tokens as `address`. A wallet asks the person first, and rejects with an `AbortError` if they cancel. */
  issuer?: TokenIssuer;
  wallet?: {
    name: string;
    /**
     * Shows `purpose`, asks the wallet to send a transaction, and returns its hash. Cancelling rejects, unless the
     * wallet was asked and may have sent it: then the result is undefined.
     */
    invoke(call: ContractCall, purpose: string): Promise<string | undefined>;
  };
}

export const vault = new Vault(browserStorage());

export const OPENING: Account = {
  kind: 'guest',
  address: '',
  identity: {
    signer: {
      publicKey: new Uint8Array(),
      address: '',
      sign: () => Promise.reject(new Error('The account is not open yet.')),
    },
  },
};

/** Holds a guest with no address until `accountReady` settles. */
export const accountStore = createStore<Account>(OPENING);

/** True once the code for wallets has loaded, and may have requests to show. */
export const walletsInUse = createStore(false);

/** True while some call waits for a wallet's signature. */
export const walletIsAwaited = createStore(false);
