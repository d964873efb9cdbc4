import { Search, X } from 'lucide-react';
import {
  type KeyboardEvent,
  lazy,
  type ReactNode,
  Suspense,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from 'react';
import { navigate } from 'wouter/use-browser-location';
import {
  BASE_PATH,
  queryString,
  setQueryParams,
  useQueryParams,
  useRawPath,
} from '../../../shared/shell/location.ts';
import { Boundary } from '../../../ui/boundary.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { focusHome } from '../../../ui/focus.ts';
import { shortcutKey } from '../../../ui/keys.ts';
import { useShortcuts } from '../shortcuts.ts';

const QueryCompletion = lazy(() => import('./query-completion.tsx'));

const TYPING_PAUSE_MS = 150;

/** Typing left a page for the results, and giving up the search leads back there. */
const cameByTyping = (): boolean => Boolean((history.state as { byTyping?: boolean } | null)?.byTyping);

/** The one search field, in the top bar of a container's pages. Its text lives in the address. */
export default function SearchField(): ReactNode {
  const [, container = '', page = ''] = /^(\/c\/[^/]+)(.*)/.exec(useRawPath()) ?? [];
  const query = useQueryParams();
  const param = page === '/search' ? 'q' : !page && query.has('filter') ? 'filter' : undefined;
  const current = (param && query.get(param)) ?? '';
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState({ text: current, sent: current, seen: current });
  // Back, a link or the search page has changed the address under the field.
  if (typed.seen !== current)
    setTyped(
      current === typed.sent ? { ...typed, seen: current } : { text: current, sent: current, seen: current },
    );
  const wanted = typed.text.trim();
  const [completing, setCompleting] = useState(false);

  function type(text: string, completes = true): void {
    setTyped({ ...typed, text });
    setCompleting(completes);
  }
  function send(): void {
    if (wanted === typed.sent) return;
    setTyped({ ...typed, sent: wanted });
    if (param)
      return setQueryParams({ [param]: wanted }, { replace: true, state: { byTyping: cameByTyping() } });
    const search = queryString({ q: wanted, path: (!page && query.get('path')) || undefined });
    navigate(`${BASE_PATH}${container}/search${search}${location.hash}`, { state: { byTyping: true } });
  }
  const sendAfterPause = useEffectEvent(send);
  useEffect(() => {
    // `Place=` is no mistake while its value is being chosen.
    if (/[^^][=<>]$/.test(wanted)) return;
    const timer = setTimeout(sendAfterPause, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [wanted]);

  /** A list that is still to come takes the focus when nothing has it. */
  function leave(): void {
    input.current?.blur();
    focusHome();
  }
  function giveUp(): void {
    setTyped({ ...typed, text: '', sent: '' });
    if (cameByTyping()) history.back();
    else if (param) setQueryParams({ [param]: undefined });
    leave();
  }
  function onKeyDown(event: KeyboardEvent): void {
    const key = shortcutKey(event.nativeEvent);
    if (key === 'Escape') giveUp();
    else if (key === 'Enter' || key === 'ArrowDown') {
      send();
      leave();
    } else return;
    event.preventDefault();
  }
  const isBlank = page === '/search' && !current;
  useEffect(() => {
    if (isBlank && !document.activeElement?.matches('input, select')) input.current?.focus();
  }, [isBlank]);
  useShortcuts({ '/': () => input.current?.select() });

  return (
    <div
      role="search"
      className="relative mr-auto flex max-w-xl min-w-0 flex-1 items-center max-sm:has-[input:focus]:absolute max-sm:has-[input:focus]:inset-x-2 max-sm:has-[input:focus]:z-10"
    >
      <Search className="pointer-events-none absolute left-2.5 text-muted" />
      <input
        ref={input}
        type="search"
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={false}
        aria-label={param === 'filter' ? 'Search this folder' : 'Search this container'}
        placeholder="Search by name or attribute"
        autoComplete="off"
        spellCheck={false}
        value={typed.text}
        onChange={({ target }) => type(target.value)}
        onBlur={() => setCompleting(false)}
        onKeyDown={onKeyDown}
        className="control pl-8 text-ellipsis not-placeholder-shown:pr-8 pointer-coarse:text-base [&::-webkit-search-cancel-button]:hidden"
      />
      {completing && (
        <Boundary fallback={() => null}>
          <Suspense>
            <QueryCompletion container={container.slice(3)} input={input} text={typed.text} onText={type} />
          </Suspense>
        </Boundary>
      )}
      {typed.text && (
        <IconButton
          size="sm"
          label="Stop searching"
          icon={X}
          className="absolute right-0.5"
          // The field keeps its width, and so the button its place, until the click has ended.
          onMouseDown={(event) => event.preventDefault()}
          onClick={giveUp}
        />
      )}
    </div>
  );
}
