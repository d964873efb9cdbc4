import { setQueryParams, useQueryParams } from './location.ts';

/** An overlay lives in the query parameter `name`, so a reload keeps it open and Back closes it. */
export const useOverlay = (name: string): string | undefined => useQueryParams().get(name) || undefined;

const isOpen = (name: string): boolean => new URLSearchParams(location.search).has(name);

/** `overlay` names the one whose opening made this history entry. The rest belongs to the page behind. */
const entryState = (): { overlay?: string } => ({ ...(history.state as object | null) });

/** Opening adds one history entry. Another value for an overlay that is open replaces it. */
export function showOverlay(name: string, value: string): void {
  const replace = isOpen(name);
  setQueryParams(
    { [name]: value },
    { replace, state: { ...entryState(), ...(!replace && { overlay: name }) } },
  );
}

/** Goes back to the page behind, or stays in place for someone who arrived by the overlay's own address. */
export function closeOverlay(name: string): void {
  if (!isOpen(name)) return;
  const { overlay, ...rest } = entryState();
  if (overlay !== name) return setQueryParams({ [name]: undefined });
  // Unlike `history`, this skips the entries that a framed page has added, and two calls go back once.
  if (window.navigation?.canGoBack) return void navigation.back().finished?.catch(() => undefined);
  history.replaceState(rest, '');
  history.back();
}
