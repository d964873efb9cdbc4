import type { ReactNode } from 'react';
import { cx } from '../../../ui/cx.ts';
import { formatSize } from '../../../ui/format.ts';

export interface Share {
  label: ReactNode;
  bytes: number;
  /** A background colour, with a pattern where the bar has no legend of its own. */
  look: string;
}

/** Shares side by side, in a bar whose full width stands for `scale` bytes. The figures are always given in words too. */
export function SpaceBar({
  shares,
  scale,
  className,
}: {
  shares: readonly Share[];
  scale: number;
  className: string;
}): ReactNode {
  return (
    <div aria-hidden className={cx('flex gap-px overflow-hidden rounded', className)}>
      {shares.map(
        ({ bytes, look }, at) =>
          bytes > 0 && (
            <div key={at} className={cx('min-w-0.5', look)} style={{ width: `${(bytes / scale) * 100}%` }} />
          ),
      )}
    </div>
  );
}

export function SpaceChart({ label, shares }: { label: string; shares: readonly Share[] }): ReactNode {
  return (
    <div className="space-y-2">
      <SpaceBar shares={shares} scale={shares.reduce((sum, { bytes }) => sum + bytes, 0)} className="h-5" />
      <ul aria-label={label} className="flex flex-wrap gap-x-5 gap-y-1">
        {shares.map((share, at) => (
          <li key={at} className="flex items-center gap-1.5">
            <span className={cx('size-3 rounded-sm', share.look)} />
            {share.label} <span className="text-muted tabular-nums">{formatSize(share.bytes)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}
