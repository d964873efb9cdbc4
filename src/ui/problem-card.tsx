import type { ReactNode } from 'react';
import { cx } from './cx.ts';
import { type Tone, TONES } from './tone.ts';

interface ProblemCardProps {
  tone?: Tone;
  title: string;
  aside?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame that every failure is shown in. */
export function ProblemCard({
  tone = 'danger',
  title,
  aside,
  actions,
  children,
}: ProblemCardProps): ReactNode {
  const { icon: Glyph, text, ground } = TONES[tone];
  return (
    <div
      role="alert"
      aria-label={title}
      className="card min-w-0 overflow-hidden text-left text-sm font-normal text-ink"
    >
      <div className={cx('flex flex-wrap items-center gap-x-2 gap-y-1 px-3 py-2', ground)}>
        <Glyph className={text} />
        <p className="mr-auto font-semibold">{title}</p>
        {aside}
      </div>
      <div className="space-y-3 p-3 wrap-anywhere">
        {children}
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2 empty:hidden">{actions}</div>
      </div>
    </div>
  );
}
