/* The public library, `neofs-explorer/wallet`. What is named here stays in every later release. */

export {
  unlockNep2,
  unlockWalletFile,
  type WalletFileInput,
  walletFileAccounts,
} from './wallet/key-files.ts';
export type { SignInOptions, WalletKind } from './wallet/options.ts';
export { restoreSignIn, signIn, type WalletAccount } from './wallet/sign-in.ts';

export type { WalletFileAccount } from '../wallet/keys/nep6.ts';
export type { Ask } from '../wallet/sessions/approvals.ts';
export type { Permission } from '../wallet/session-choice.ts';
export { type RelaySettings, WalletError, type WalletFault } from '../wallet/wallet.ts';
