import { createStore } from '../lib/store.ts';

/** The topmost is the last. Only what lies inside it can be clicked or focused. */
export const openModals = createStore<readonly HTMLDialogElement[]>([]);

/** Gives the focus to the main thing of the page or of the open dialog: the element with `data-focus-home`. */
export function focusHome(): void {
  const modal = openModals.get().at(-1);
  const home =
    (modal ?? document).querySelector<HTMLElement>('[data-focus-home]') ??
    modal ??
    document.querySelector('main');
  home?.focus({ preventScroll: true });
}

/** Whether no control has the focus. */
export const isFocusIdle = (): boolean => document.activeElement?.matches('body, main') ?? true;

/** Sends the focus home whenever the element that has it is removed. A browser would drop it on the body. */
export function keepFocus(): void {
  let focused: Element | undefined;
  document.addEventListener('focusin', ({ target }) => (focused = target as Element));
  new MutationObserver(() => {
    if (!focused || focused.isConnected) return;
    focused = undefined;
    if (document.activeElement === document.body) focusHome();
  }).observe(document.body, { childList: true, subtree: true });
}
