import type { ReactNode } from 'react';
import { cx } from './cx.ts';
import { namePieces } from './name-pieces.ts';
import { VisibleText, visibleText } from './visible-text.tsx';

/** An untrusted name on one line. It is shortened in the middle, and its extension stands at the right in any script. */
export function FileName({ name, className }: { name: string; className?: string }): ReactNode {
  const label = visibleText(name);
  const { start, end, extension } = namePieces(name);
  return (
    // The role has a screen reader take the pieces as one word.
    <span role="text" aria-label={label} dir="ltr" className={cx('flex min-w-0 whitespace-pre', className)}>
      {label === name ? (
        <span dir="auto" className="flex min-w-0 overflow-hidden">
          <span className="overflow-hidden text-ellipsis">{start}</span>
          {end}
        </span>
      ) : (
        <span className="truncate">
          <VisibleText text={start + end} />
        </span>
      )}
      {extension}
    </span>
  );
}
