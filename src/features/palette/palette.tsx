import { ArrowRight, Box, KeyRound, Search, Settings } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, Suspense, useId, useState } from 'react';
import { useRoute } from 'wouter';
import { fold } from '../../files/query/words.ts';
import { useListed, useMyContainers, usePins } from '../../shared/container/container-lists.ts';
import { networkStore } from '../../shared/network/current-network.ts';
import { goTo, queryString, useRawPath } from '../../shared/shell/location.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { useNavItems } from '../../shared/views/slots.tsx';
import { Boundary } from '../../ui/boundary.tsx';
import { Modal } from '../../ui/dialog.tsx';
import { FileName } from '../../ui/file-name.tsx';
import { shortcutKey } from '../../ui/keys.ts';
import type { Icon } from '../../ui/tone.ts';
import { visibleText } from '../../ui/visible-text.tsx';
import type { Entry } from './entry.ts';
import { FoundFiles } from './found-files.tsx';
import { destinationsOf } from './pasted.ts';

const MAX_SHOWN = 40;

function useEntries(text: string, containers: readonly Entry[], files: readonly Entry[]): Entry[] {
  const open = /^\/c\/[^/]+/.exec(useRawPath())?.[0];
  const inContainer = open ? (path: string) => open + path + location.hash : undefined;
  const tabs = useNavItems('container').flatMap((tab) =>
    inContainer ? { ...tab, href: inContainer(tab.href), aside: 'This container' } : [],
  );
  const pages: Entry[] = [
    ...useNavItems('main'),
    ...useNavItems('tools'),
    ...useNavItems('setup'),
    { label: 'Settings', href: '/settings', icon: Settings },
    { label: 'Sign in', href: '/sign-in', icon: KeyRound },
  ];
  const pasted = destinationsOf(text, inContainer).map((each) => ({ ...each, icon: ArrowRight }));
  if (pasted.length > 0) return pasted;
  const word = text.trim();
  const search = inContainer?.(`/search${queryString({ q: word })}`);
  const guesses: [fits: boolean, label: string, href: string | undefined, icon: Icon][] = [
    [word !== '', `Search this container for “${word}”`, search, Search],
    [/^\d{1,10}$/.test(word), `Explain status ${word}`, `/tools/status?code=${word}`, ArrowRight],
    [/^0x[\da-f]{8}$/i.test(word), `Draw the basic ACL ${word}`, `/tools/acl?value=${word}`, ArrowRight],
    [/^[a-z][a-z\d.-]+$/i.test(word), `Open the container named “${word}”`, `/c/${word}`, Box],
  ];
  const guessed = guesses.flatMap(([fits, label, href, icon]) => (fits && href ? { label, href, icon } : []));
  const named = [...tabs, ...containers, ...pages].filter(({ label }) => fold(label).includes(fold(word)));
  return [...named.slice(0, MAX_SHOWN), ...(word ? files : []), ...guessed];
}

function Chooser({ containers, onClose }: { containers: readonly Entry[]; onClose: () => void }): ReactNode {
  const [{ text, index }, setState] = useState({ text: '', index: 0 });
  const [files, setFiles] = useState<Entry[]>([]);
  const reference = useRoute('/c/:container/*?')[1]?.container;
  const isConnected = useStore(networkStore).established !== undefined;
  const entries = useEntries(text, containers, files);
  const listId = useId();
  function choose(entry: Entry | undefined): void {
    if (!entry) return;
    onClose();
    goTo(entry.href);
  }
  function onKeyDown(event: KeyboardEvent): void {
    const key = shortcutKey(event.nativeEvent);
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    if (step) setState({ text, index: (index + step + entries.length) % entries.length || 0 });
    else if (key === 'Enter') choose(entries[index]);
    else return;
    event.preventDefault();
  }
  return (
    <Modal
      light
      label="Command palette"
      onClose={onClose}
      className="mx-auto mt-[12vh] w-[calc(100%-1.5rem)] max-w-xl rounded-xl border"
    >
      <input
        data-autofocus
        role="combobox"
        aria-label="Go to"
        aria-expanded={entries.length > 0}
        aria-controls={listId}
        aria-activedescendant={entries[index] && listId + index}
        autoComplete="off"
        spellCheck={false}
        placeholder={
          reference
            ? 'Find a file or a page, or paste an ID'
            : 'Go to a page, or paste an ID, address or link'
        }
        value={text}
        onChange={({ target }) => setState({ text: target.value, index: 0 })}
        onKeyDown={onKeyDown}
        className="h-12 w-full border-b px-4 text-base outline-none"
      />
      <div
        id={listId}
        role="listbox"
        aria-label="Places"
        hidden={entries.length === 0}
        className="max-h-80 overflow-y-auto p-1.5"
      >
        {entries.map((entry, at) => (
          <div
            key={entry.href + entry.label}
            id={listId + at}
            role="option"
            aria-selected={at === index}
            ref={at === index ? (element) => element?.scrollIntoView({ block: 'nearest' }) : undefined}
            onClick={() => choose(entry)}
            className="flex h-9 cursor-pointer items-center gap-2.5 rounded-md px-2.5 hover:bg-hover aria-selected:bg-accent-soft"
          >
            <entry.icon className="text-muted" />
            <FileName name={entry.label} />
            <span className="min-w-0 flex-1 truncate text-right text-xs text-muted">{entry.aside}</span>
          </div>
        ))}
      </div>
      {reference && isConnected && text.trim() && (
        <Boundary fallback={() => null}>
          <Suspense>
            <FoundFiles reference={reference} text={text.trim()} onFound={setFiles} />
          </Suspense>
        </Boundary>
      )}
      {entries.length === 0 && (
        <p role="status" className="p-4 text-muted">
          This is no page, ID, address or NeoFS link.
        </p>
      )}
    </Modal>
  );
}

function WithContainers({ onClose }: { onClose: () => void }): ReactNode {
  const known = new Map(
    [...useMyContainers().containers, ...useListed(usePins().ids)].map(({ id, name }) => [id, name]),
  );
  const containers = [...known].map(([id, name]) => ({
    label: visibleText(name),
    href: `/c/${id}`,
    icon: Box,
    aside: 'Container',
  }));
  return <Chooser containers={containers} onClose={onClose} />;
}

export default function Palette({ onClose }: { onClose: () => void }): ReactNode {
  return useStore(networkStore).established ? (
    <WithContainers onClose={onClose} />
  ) : (
    <Chooser containers={[]} onClose={onClose} />
  );
}
