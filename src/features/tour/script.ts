/* The tour shows each function of this file as its step's code, so they use the public library alone. */
import {
  connect,
  createContainer,
  type NeoFSClient,
  openLink,
  putFile,
  readConfig,
  readObject,
  shareFile,
  type VerifiedHeader,
} from '../../library/neofs.ts';
import { restoreSignIn, signIn, type WalletAccount } from '../../library/wallet.ts';

export async function connectWallet(explorerUrl: string): Promise<WalletAccount> {
  // NeoFS Explorer must run with --allow-origin and your page's address.
  const explorer = await readConfig(explorerUrl);
  // Call this from a click. It also asks for the next step's two signatures.
  return signIn({ ...explorer, wallet: 'demo' });
}

export async function openSession(explorerUrl: string): Promise<NeoFSClient> {
  const explorer = await readConfig(explorerUrl);
  // After a reload the session is still there, and nothing is asked.
  const account = (await restoreSignIn(explorer)) ?? (await signIn(explorer));
  return connect(explorer.endpoints, { identity: account.identity });
}

export function createPrivateContainer(client: NeoFSClient): Promise<string> {
  // "Shareable" is closed to everyone who has no link.
  return createContainer(client, { name: 'dApp tour', kind: 'shareable', policy: 'REP 1' });
}

export async function uploadFile(client: NeoFSClient, containerId: string, file: File): Promise<string> {
  const { objectId } = await putFile(client, { containerId, path: file.name, content: file });
  return objectId;
}

export async function share(
  client: NeoFSClient,
  containerId: string,
  path: string,
  explorerUrl: string,
): Promise<string> {
  const { url } = await shareFile(client, { containerId, path, explorerUrl, seconds: 24 * 60 * 60 });
  return url;
}

export async function readAsStranger(
  guest: NeoFSClient,
  url: string,
): Promise<VerifiedHeader & { payload: Uint8Array }> {
  // A guest is what connect() gives without an identity.
  const { client, containerId, content } = await openLink(guest, url);
  const file = content.kind === 'files' ? content.files[0] : undefined;
  if (!file) throw new Error('This link is not for a file.');
  // Checks the ID, the signature, the owner and the payload's hash.
  return readObject(client, { containerId, objectId: file.objectId });
}
