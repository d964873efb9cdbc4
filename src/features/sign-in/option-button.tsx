import { ChevronRight } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import type { Icon } from '../../ui/tone.ts';

interface OptionButtonProps {
  name: string;
  hint: string;
  icon: Icon;
  onClick: () => void;
}

/** One way to sign in, as a row of a list. */
export function OptionButton({ name, hint, icon: Glyph, onClick }: OptionButtonProps): ReactNode {
  const hintId = useId();
  return (
    <button
      type="button"
      aria-label={name}
      aria-describedby={hintId}
      onClick={onClick}
      className="flex w-full items-center gap-3 px-3 py-2.5 text-left -outline-offset-2 hover:bg-hover"
    >
      <span className="grid size-8 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent">
        <Glyph />
      </span>
      <span className="min-w-0 flex-1">
        <span className="block font-medium wrap-anywhere">{name}</span>
        <span id={hintId} className="block text-xs text-muted">
          {hint}
        </span>
      </span>
      <ChevronRight className="text-muted" />
    </button>
  );
}
