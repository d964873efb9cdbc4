import { InputError } from '../../lib/input.ts';
import type { Abortable } from '../../neofs/client/client.ts';
import { MAX_CONTEXTS } from '../../neofs/tokens/session-rules.ts';
import {
  ALL_PERMISSIONS,
  DEFAULT_CHOICE,
  type Permission,
  type SessionChoice,
} from '../../wallet/session-choice.ts';
import type { Ask } from '../../wallet/sessions/approvals.ts';
import type { RelaySettings } from '../../wallet/wallet.ts';
import * as is from '../arguments.ts';

/** A wallet in this browser, one that pairs by WalletConnect, or NeoFS Explorer's demo wallet. */
export type WalletKind = 'browser' | 'walletconnect' | 'demo';

/** How to sign in. What `readConfig` returns has the first three fields. */
export interface SignInOptions extends Abortable {
  /** The nodes that the session is for. It is never sent to others. */
  endpoints: string | readonly string[];
  walletConnect?: RelaySettings;
  /** The address of a demo wallet. */
  demoWallet?: string;
  /** By default a browser wallet if there is one, else WalletConnect if `onPairingUri` is set, else the demo wallet. */
  wallet?: WalletKind;
  /** Show this `wc:` URI as a QR code or a link. It holds a secret. */
  onPairingUri?: (uri: string) => void;
  /** The name that the wallet shows. The page's title by default. */
  appName?: string;
  /** What the session may do; everything by default. A call outside it asks the wallet for a wider session. */
  permissions?: readonly Permission[];
  /** The containers that the session is for; all by default. */
  containerIds?: readonly string[];
  /** How long a session lasts; a day by default. */
  seconds?: number;
  /** Called before each prompt, to explain it or to wait for a click. Return false to cancel the prompt. */
  beforePrompt?: (ask: Ask) => unknown;
}

export function checkOptions(call: string, given: SignInOptions): SignInOptions {
  const [options] = is.checked(call, [given] as [SignInOptions], {
    options: is.shape(
      {
        endpoints: Array.isArray(given?.endpoints) ? is.listOf(is.url) : is.url,
        walletConnect: is.optional(is.fields({ relayUrl: is.text, projectId: is.text })),
        demoWallet: is.optional(is.url),
        wallet: is.optional(is.oneOf(['browser', 'walletconnect', 'demo'])),
        onPairingUri: is.optional(is.callback),
        appName: is.optional(is.text),
        permissions: is.optional(is.listOf(is.oneOf(ALL_PERMISSIONS))),
        containerIds: is.optional(is.listOf(is.id)),
        seconds: is.optional(is.count),
        beforePrompt: is.optional(is.callback),
      },
      'signal url',
    ),
  });
  const { permissions, containerIds, seconds } = choiceOf(options);
  const refuse = (problem: string): InputError => new InputError(`${call}: options.${problem}.`);
  if (permissions.length === 0) throw refuse('permissions must not be empty');
  if (containerIds && !(containerIds.length > 0 && containerIds.length <= MAX_CONTEXTS))
    throw refuse(`containerIds must hold from 1 to ${MAX_CONTEXTS} IDs`);
  if (!Number.isSafeInteger(seconds) || seconds < 1)
    throw refuse('seconds must be a whole number, 1 or more');
  return options;
}

export const choiceOf = ({ permissions, containerIds, seconds }: SignInOptions): SessionChoice => ({
  permissions: [...new Set(permissions ?? DEFAULT_CHOICE.permissions)],
  containerIds: containerIds && [...new Set(containerIds)],
  seconds: seconds ?? DEFAULT_CHOICE.seconds,
});

export function relayOf({ walletConnect, appName }: SignInOptions): RelaySettings | undefined {
  const name = appName || document.title || location.host;
  return walletConnect && { app: { name, description: 'Stores files on NeoFS.' }, ...walletConnect };
}
