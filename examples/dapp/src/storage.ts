import {
  connect,
  createContainer,
  getContainer,
  listContainers,
  listFiles,
  type NeoFSClient,
  putFile,
  readConfig,
  shareFile,
  type StoredFile,
} from 'neofs-explorer/neofs';
import { restoreSignIn, signIn, type WalletAccount } from 'neofs-explorer/wallet';

const EXPLORER_URL: string = import.meta.env.VITE_EXPLORER_URL ?? 'http://127.0.0.1:7070';
const CONTAINER_NAME = 'My dApp';

/** The signed-in person's files. */
export interface Storage {
  account: WalletAccount;
  list(): Promise<StoredFile[]>;
  upload(file: File): Promise<unknown>;
  share(file: StoredFile): Promise<string>;
}

/** The app's container, which is made on the first visit. */
async function ownContainer(client: NeoFSClient): Promise<string> {
  for (const id of await listContainers(client))
    if ((await getContainer(client, id)).name === CONTAINER_NAME) return id;
  return createContainer(client, { name: CONTAINER_NAME, kind: 'shareable', policy: 'REP 1' });
}

/** Without `ask`, this only restores an earlier sign-in, and never prompts. */
export async function openStorage({ ask }: { ask: boolean }): Promise<Storage | undefined> {
  const explorer = await readConfig(EXPLORER_URL);
  const account = await (ask ? signIn(explorer) : restoreSignIn(explorer));
  if (!account) return undefined;
  const client = await connect(explorer.endpoints, { identity: account.identity });
  const containerId = await ownContainer(client);
  return {
    account,
    list: async () => (await listFiles(client, { containerId })).files,
    upload: (file) => putFile(client, { containerId, path: file.name, content: file }),
    share: async ({ path }) =>
      (await shareFile(client, { containerId, path, explorerUrl: explorer.url })).url,
  };
}
