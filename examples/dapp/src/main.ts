import type { StoredFile } from 'neofs-explorer/neofs';
import { openStorage, type Storage } from './storage';

const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const picker = element('picker') as HTMLInputElement;

/** Says what is going on while `work` runs, and shows why it failed. */
async function attempt(activity: string, work: () => Promise<unknown>): Promise<void> {
  element('problem').textContent = '';
  element('status').textContent = activity;
  try {
    await work();
  } catch (error) {
    element('problem').textContent = (error as Error).message;
  }
  element('status').textContent = '';
}

function rowFor(storage: Storage, file: StoredFile): Node {
  const row = document.importNode((element('row') as HTMLTemplateElement).content, true);
  const [name, size, button] = row.querySelectorAll<HTMLElement>('li > *');
  name.textContent = file.name;
  size.textContent = `${file.size.toLocaleString()} bytes`;
  button.onclick = () =>
    attempt('Approve two requests in your wallet…', async () => {
      const href = await storage.share(file);
      button.replaceWith(Object.assign(document.createElement('a'), { href, textContent: 'Shared link' }));
    });
  return row;
}

async function showFiles(storage: Storage): Promise<void> {
  const files = await storage.list();
  element('files').replaceChildren(...files.map((file) => rowFor(storage, file)));
  element('empty').hidden = files.length > 0;
  picker.disabled = false;
}

async function show(storage: Storage | undefined): Promise<void> {
  element('sign-in').hidden = Boolean(storage);
  element('sign-out').hidden = !storage;
  element('signed-in').hidden = !storage;
  element('account').textContent = storage
    ? `Signed in as ${storage.account.address}`
    : 'Sign in with a wallet to store files that only you, and those you share them with, can open.';
  element('files').replaceChildren();
  element('empty').hidden = true;
  picker.disabled = true;
  if (!storage) return;

  picker.onchange = () =>
    attempt('Uploading…', async () => {
      const chosen = [...(picker.files ?? [])];
      picker.value = '';
      await Promise.all(chosen.map(storage.upload)).finally(() => showFiles(storage));
    });
  element('sign-out').onclick = () =>
    attempt('Signing out…', () => storage.account.signOut().then(() => show(undefined)));
  await showFiles(storage);
}

element('sign-in').onclick = () =>
  attempt('Approve the requests in your wallet…', async () => show(await openStorage({ ask: true })));

void attempt('Connecting…', () =>
  openStorage({ ask: false }).then(show, async (error: unknown) => {
    await show(undefined);
    throw error;
  }),
);
