import { type ReactNode, useEffect, useId } from 'react';
import { cx } from './cx.ts';

const APP_NAME = 'NeoFS Explorer';

/** In the order in which their views appeared. */
const titles = new Map<string, string | undefined>();

function showTitle(): void {
  const title = [...titles.values()].findLast(Boolean);
  document.title = title ? `${title} · ${APP_NAME}` : APP_NAME;
}

/** Names the browser's tab, over the views that were there before. */
export function useTitle(title: string | undefined): void {
  const id = useId();
  useEffect(
    () => () => {
      titles.delete(id);
      showTitle();
    },
    [id],
  );
  useEffect(() => {
    titles.set(id, title);
    showTitle();
  }, [id, title]);
}

interface Headed {
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

function Heading({ description, actions, children }: Headed): ReactNode {
  return (
    <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
      <div className="min-w-0 flex-1 basis-48">
        {children}
        {description && <p className="mt-0.5 max-w-[75ch] text-muted">{description}</p>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  );
}

const WIDTHS = { narrow: 'max-w-2xl', normal: 'max-w-5xl', wide: 'max-w-none' };

/** A scrolling page. `title` is its h1 and the tab's title; inside a container, whose name is the h1, leave it out. */
export function Page({
  title,
  width = 'normal',
  children,
  ...heading
}: Headed & { title?: string; width?: keyof typeof WIDTHS }): ReactNode {
  useTitle(title);
  return (
    <div className="relative min-h-0 flex-1 overflow-y-auto">
      <div className={cx('mx-auto space-y-7 p-4 pb-16 sm:p-6 sm:pb-16', WIDTHS[width])}>
        {title && (
          <Heading {...heading}>
            <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
          </Heading>
        )}
        {children}
      </div>
    </div>
  );
}

export function Section({ title, children, ...heading }: Headed & { title: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="min-w-0 space-y-3">
      <Heading {...heading}>
        <h2 id={id} className="text-[15px] leading-7 font-semibold wrap-anywhere">
          {title}
        </h2>
      </Heading>
      {children}
    </section>
  );
}

interface FactsProps {
  rows: readonly ([label: ReactNode, value: ReactNode] | false | undefined | null | '')[];
  className?: string;
}

/** Labels beside values. A falsy row is left out. */
export function Facts({ rows, className }: FactsProps): ReactNode {
  return (
    <dl
      className={cx(
        'grid grid-cols-[fit-content(45%)_minmax(0,1fr)] items-baseline gap-x-5 gap-y-2',
        className,
      )}
    >
      {rows.map(
        (row, index) =>
          row && (
            <div key={index} className="contents">
              <dt className="text-muted wrap-anywhere">{row[0]}</dt>
              <dd className="wrap-anywhere">{row[1]}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

interface TableProps {
  label: string;
  /** Plain column headings. For any other kind, pass a `thead` among the children. */
  columns?: readonly ReactNode[];
  children: ReactNode;
}

/** Takes a `tbody`, and scrolls sideways by keyboard too. */
export function Table({ label, columns, children }: TableProps): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="card relative overflow-x-auto">
      <table aria-label={label} className="data-table">
        {columns && (
          <thead>
            <tr>
              {columns.map((heading, index) => (
                <th key={index}>{heading}</th>
              ))}
            </tr>
          </thead>
        )}
        {children}
      </table>
    </div>
  );
}

interface DisclosureProps {
  summary: ReactNode;
  open?: boolean;
  children: ReactNode;
}

export function Disclosure({ summary, open, children }: DisclosureProps): ReactNode {
  return (
    <details open={open} className="min-w-0">
      <summary className="w-fit rounded py-0.5 font-medium text-muted hover:text-ink">{summary}</summary>
      <div className="space-y-3 pt-2">{children}</div>
    </details>
  );
}
