import { refOf, type Row } from '../../../files/folder/row.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { createStore } from '../../../lib/store.ts';
import { onSignOut } from '../../../shared/account/account.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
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

/** The files that were cut or copied in this tab. Nothing happens to them until they are pasted. */
export const clipboard = createStore<Clipboard | undefined>(undefined);

export function putOnClipboard(mode: Clipboard['mode'], rows: readonly Row[]): void {
  const held: Clipboard = { mode, refs: rows.map(refOf), keys: new Set(rows.map(({ key }) => key)) };
  const text = rows.map(labelOf).join('\n');
  clipboard.set(held);
  navigator.clipboard?.writeText(text).then(
    () => clipboard.get() === held && clipboard.set({ ...held, text }),
    () => {},
  );
  toast(
    `${mode === 'move' ? 'Cut' : 'Copied'} ${formatCount(rows.length, 'item')}. Open a folder and paste.`,
  );
}

export function useIsCut({ key }: Row): boolean {
  const held = useStore(clipboard);
  return held?.mode === 'move' && held.keys.has(key);
}

onSignOut(() => clipboard.set(undefined));
