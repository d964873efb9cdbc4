import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { cx } from './cx.ts';

export function Spinner({ label, className }: { label: string; className?: string }): ReactNode {
  return (
    <p role="status" className={cx('flex items-center gap-2 text-muted', className)}>
      <LoaderCircle className="animate-spin" />
      {label}
    </p>
  );
}

const LINE_WIDTHS = ['w-2/3', 'w-2/5', 'w-1/2', 'w-3/5'];

interface SkeletonProps {
  lines?: number;
  label?: string;
  className?: string;
}

export function Skeleton({ lines = 3, label = 'Loading', className }: SkeletonProps): ReactNode {
  return (
    <div role="status" aria-label={label} className={cx('animate-pulse space-y-4 py-2', className)}>
      {Array.from({ length: lines }, (_, index) => (
        <div key={index} className={cx('h-3.5 rounded bg-hover', LINE_WIDTHS[index % LINE_WIDTHS.length])} />
      ))}
    </div>
  );
}

interface ProgressProps {
  label: string;
  value?: number;
  className?: string;
}

/** `value` runs from 0 to 1. Without one the bar only shows that work goes on. */
export function Progress({ label, value, className }: ProgressProps): ReactNode {
  const percent = value === undefined ? undefined : Math.floor(Math.min(value, 1) * 100);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={cx('h-1.5 overflow-hidden rounded-full bg-line', className)}
    >
      <div
        className={cx(
          'h-full rounded-full bg-accent',
          // A bar that glides would redraw the page on every frame of a transfer.
          percent === undefined && 'animate-slide',
        )}
        style={{ width: `${percent ?? 33}%` }}
      />
    </div>
  );
}
