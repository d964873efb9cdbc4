import type { ComponentProps, ReactNode } from 'react';
import { Button, LinkButton } from './button.tsx';
import { cx } from './cx.ts';
import { type Icon, type Tone, TONES } from './tone.ts';

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  /** A small button, or with `href` a link that looks like one. */
  action?: { label: string; onClick?: () => void; href?: string };
  /** In place of `action`, for any other controls. */
  actions?: ReactNode;
  /** Runs edge to edge, above a page. */
  banner?: boolean;
  className?: string;
  children?: ReactNode;
}

function ActionButton({ label, onClick, href }: NonNullable<NoticeProps['action']>): ReactNode {
  const props = { size: 'sm', onClick, children: label } as const;
  return href ? <LinkButton href={href} {...props} /> : <Button {...props} />;
}

export function Notice({
  tone = 'info',
  title,
  action,
  actions = action && <ActionButton {...action} />,
  banner,
  className,
  children,
}: NoticeProps): ReactNode {
  const { icon: Glyph, text, ground } = TONES[tone];
  return (
    <div
      role={tone === 'danger' ? 'alert' : 'status'}
      className={cx(
        'flex flex-wrap items-center gap-x-3 gap-y-1.5',
        ground,
        banner ? 'border-b px-4 py-1.5' : 'rounded-lg px-3 py-2.5',
        className,
      )}
    >
      <div className="flex min-w-0 flex-1 basis-52 gap-2">
        <Glyph className={cx('mt-0.5', text)} />
        <div className="min-w-0 flex-1 wrap-anywhere">
          {title && <p className="font-semibold">{title}</p>}
          {children}
        </div>
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}

/** One line of a checklist. `passed` is unset for a check that could not be made. */
export function CheckItem({
  passed,
  className,
  children,
}: ComponentProps<'li'> & { passed?: boolean }): ReactNode {
  const { icon: Glyph, text } = TONES[passed === undefined ? 'neutral' : passed ? 'ok' : 'danger'];
  return (
    <li className={cx('flex gap-2 wrap-anywhere', className)}>
      <Glyph className={cx('mt-0.5', text)} /> {children}
    </li>
  );
}

interface BadgeProps {
  tone?: Tone;
  icon?: Icon;
  title?: string;
  children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Glyph, title, children }: BadgeProps): ReactNode {
  return (
    <span
      title={title}
      className={cx(
        'inline-flex h-5 shrink-0 items-center gap-1 rounded-full px-2 text-xs font-medium whitespace-nowrap',
        TONES[tone].text,
        TONES[tone].ground,
      )}
    >
      {Glyph && <Glyph className="size-3!" />}
      {children}
    </span>
  );
}

/** A badge with its tone's icon. */
export function StatusBadge(props: Omit<BadgeProps, 'icon'> & { tone: Tone }): ReactNode {
  return <Badge icon={TONES[props.tone].icon} {...props} />;
}

interface EmptyStateProps {
  icon: Icon;
  title: string;
  actions?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Glyph, title, actions, children }: EmptyStateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-4 py-12 text-center">
      <span className="mb-3 grid size-11 place-items-center rounded-xl border bg-canvas text-muted">
        <Glyph className="size-5!" />
      </span>
      <p className="text-[15px] font-semibold wrap-anywhere">{title}</p>
      {children && <div className="mt-1 text-muted wrap-anywhere">{children}</div>}
      {actions && <div className="mt-4 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}
