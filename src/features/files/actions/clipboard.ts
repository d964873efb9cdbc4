import { refOf, type Row } from '../../../files/folder/row.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { createStore } from '../../../lib/store.ts';
import { onSignOut } from '../../../shared/account/account.ts';
import { formatCount } from '../../../ui/format.ts';
import { toast } from '../../../ui/toast.tsx';
import { labelOf } from '../row-display.ts';

export interface Clipboard {
  mode: 'move' | 'copy';
  refs: readonly FileRef[];
  /** The keys of the rows. */
  keys: ReadonlySet<string>;
  /** What went to the system's clipboard. Once that holds something else, pasting there no longer means these files. */
  text?: string;
}

/** The files that were cut or copied, in any tab of this browser. Nothing happens to them until they are pasted. */
export const clipboard = createStore<Clipboard | undefined>(undefined);

// A tab that opens asks the others what they hold. Names pass between tabs in memory, and are stored nowhere.
const tabs = new BroadcastChannel('neofs-explorer/clipboard/1');
tabs.onmessage = ({ data }: MessageEvent<{ held?: Clipboard } | 'ask'>) => {
  if (data !== 'ask') clipboard.set(data.held);
  else if (clipboard.get()) tabs.postMessage({ held: clipboard.get() });
};
tabs.postMessage('ask');

export function setClipboard(held: Clipboard | undefined): void {
  clipboard.set(held);
  tabs.postMessage({ held });
}

export function putOnClipboard(mode: Clipboard['mode'], rows: readonly Row[]): void {
  const held: Clipboard = { mode, refs: rows.map(refOf), keys: new Set(rows.map(({ key }) => key)) };
  const text = rows.map(labelOf).join('\n');
  setClipboard(held);
  navigator.clipboard?.writeText(text).then(
    () => clipboard.get() === held && setClipboard({ ...held, text }),
    () => {},
  );
  toast(
    `${mode === 'move' ? 'Cut' : 'Copied'} ${formatCount(rows.length, 'item')}. Open a folder and paste.`,
  );
}

onSignOut(() => setClipboard(undefined));
