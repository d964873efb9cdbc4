import { ListFilter } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { setQueryParams } from '../../../shared/shell/location.ts';
import { Input } from '../../../ui/field.tsx';
import { useShortcuts } from '../shortcuts.ts';

const TYPING_PAUSE_MS = 200;

export function FilterBox({ filter }: { filter: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState({ text: filter, over: filter });
  // Back and Forward change the filter under the box.
  if (typed.over !== filter)
    setTyped({ text: typed.text.trimStart() === filter ? typed.text : filter, over: filter });
  const wanted = typed.text.trimStart();
  useEffect(() => {
    const timer =
      wanted === filter ? undefined : setTimeout(() => setQueryParams({ filter: wanted }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [wanted, filter]);
  useShortcuts({ '/': () => input.current?.focus() });
  return (
    <div className="relative min-w-0 flex-1 sm:w-48 sm:flex-none">
      <ListFilter className="pointer-events-none absolute top-2 left-2 text-muted" />
      <Input
        ref={input}
        type="search"
        aria-label="Filter this folder"
        placeholder="Filter"
        className="pl-8"
        value={typed.text}
        onChange={({ target }) => setTyped({ ...typed, text: target.value })}
      />
    </div>
  );
}
