import { shortcutKey } from '../../ui/keys.ts';
import { useDocumentEvent } from '../../ui/use-document-event.ts';

const TYPING = 'input:not([type=checkbox]), textarea, select, dialog, [role=menu]';

/** Plain keys, as `shortcutKey` names them. They rest while a person types, and while a dialog or a menu is open. */
export function useShortcuts(actions: Record<string, (() => void) | undefined>): void {
  useDocumentEvent('keydown', (event) => {
    const { ctrlKey, metaKey, altKey, defaultPrevented, target } = event;
    const key = shortcutKey(event);
    const action = Object.hasOwn(actions, key) ? actions[key] : undefined;
    if (!action || ctrlKey || metaKey || altKey || defaultPrevented || (target as Element).closest(TYPING))
      return;
    if (document.querySelector('dialog[open]')) return;
    event.preventDefault();
    action();
  });
}
