import { shortcutKey } from '../../ui/keys.ts';
import { useDocumentEvent } from '../../ui/use-document-event.ts';

const TYPING = 'input:not([type=checkbox]), textarea, select, dialog, [role=menu]';

/** False while a person types, and while a dialog or a menu is open. */
export const isForPage = ({ defaultPrevented, target }: Event): boolean =>
  !defaultPrevented &&
  !(target instanceof Element && target.closest(TYPING)) &&
  !document.querySelector('dialog[open]');

/** Keys as `shortcutKey` names them. `Ctrl+` in front stands for ⌘ too. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  useDocumentEvent('keydown', (event) => {
    const withControl = event.ctrlKey || event.metaKey;
    const key = (withControl ? 'Ctrl+' : '') + shortcutKey(event);
    const action = Object.hasOwn(actions, key) ? actions[key] : undefined;
    if (!action || event.altKey || !isForPage(event)) return;
    // With Shift these keys are the browser's, and with text selected they are about that text.
    if (withControl && (event.shiftKey || getSelection()?.toString())) return;
    event.preventDefault();
    // A key that is held down must not work through the files one after another.
    if (!event.repeat) action();
  });
}

export function useCommandKeys(commands: readonly { key?: string; onSelect: () => void }[]): void {
  useShortcuts(Object.fromEntries(commands.flatMap(({ key, onSelect }) => (key ? [[key, onSelect]] : []))));
}
