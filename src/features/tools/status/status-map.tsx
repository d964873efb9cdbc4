import type { KeyboardEvent, ReactNode } from 'react';
import {
  allStatuses,
  describeStatus,
  type Flavour,
  SECTION_SIZE,
  type StatusInfo,
} from '../../../neofs/status/describe.ts';
import { cx } from '../../../ui/cx.ts';
import { lookOfSection } from './section-looks.ts';

/** As many as the longest section has codes, so that a column is one local number. */
const COLUMNS = 7;

/** `ACCESS_DENIED` as “Access denied”, which wraps within a cell. */
function spelledOut(name = 'UNKNOWN'): string {
  const words = name.charAt(0) + name.slice(1).toLowerCase().replaceAll('_', ' ');
  return words.replace(/^(Ok|Ape)\b/, (word) => word.toUpperCase()).replace('Eacl', 'eACL');
}

/** Left and right go through the codes in order. Up and down go to the nearest one of the next section. */
function stepFrom(from: StatusInfo, key: string, all: StatusInfo[]): StatusInfo | undefined {
  const sideways = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (sideways) return all[all.findIndex(({ code }) => code === from.code) + sideways];
  const next = {
    ArrowUp: all.findLast(({ section }) => section < from.section),
    ArrowDown: all.find(({ section }) => section > from.section),
  }[key];
  return all.findLast(({ section, local }) => section === next?.section && local <= from.local) ?? next;
}

interface StatusMapProps {
  flavour: Flavour;
  /** A code that the table lacks is drawn in its section too. */
  selected?: number;
  /** If set, the other codes lose their colour. */
  matching?: number[];
  onSelect: (code: number) => void;
}

export function StatusMap({ flavour, selected, matching, onSelect }: StatusMapProps): ReactNode {
  const known = allStatuses(flavour);
  const current = describeStatus(selected ?? 0, flavour);
  const all = current.name ? known : [...known, current].sort((a, b) => a.code - b.code);

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    const next = !event.altKey && !event.metaKey && stepFrom(current, event.key, all);
    if (!next) return;
    event.preventDefault();
    onSelect(next.code);
    event.currentTarget.querySelector<HTMLElement>(`[value="${next.code}"]`)?.focus();
  }

  function cell({ code, local, section, name, title }: StatusInfo): ReactNode {
    const { text, ground } = lookOfSection(section);
    const faded = matching && !matching.includes(code);
    return (
      <button
        key={code}
        type="button"
        value={code}
        title={title}
        aria-label={`${code} ${name ?? 'UNKNOWN'}`}
        aria-pressed={code === selected}
        tabIndex={code === current.code ? 0 : -1}
        onClick={() => onSelect(code)}
        style={{ gridColumn: code > 9999 ? 'span 3' : local < COLUMNS ? local + 1 : undefined }}
        className={cx(
          'flex h-9 min-w-0 flex-col justify-center rounded-lg border text-center hover:border-current aria-pressed:border-current aria-pressed:shadow-[0_0_0_1px_currentColor] @xl:h-18 @xl:justify-start @xl:p-1.5 @xl:text-left',
          faded ? 'text-muted' : cx(text, name && ground),
          name ? !faded && 'border-transparent' : 'border-dashed',
        )}
      >
        <span className="flex items-baseline justify-center font-mono @xl:justify-between">
          <span className="text-xs font-semibold @xl:text-sm/4">{code}</span>
          <span className="text-[10px] leading-4 text-muted @max-xl:hidden">+{local}</span>
        </span>
        <span className={cx('mt-0.5 text-[11px] leading-[13px] @max-xl:hidden', !faded && 'text-ink')}>
          {spelledOut(name)}
        </span>
      </button>
    );
  }

  return (
    <div
      role="group"
      aria-label="Map of status codes"
      onKeyDown={onKeyDown}
      className="@container space-y-2.5"
    >
      {[...new Set(all.map(({ section }) => section))].map((section) => {
        const { sectionName } = describeStatus(section * SECTION_SIZE, flavour);
        return (
          <div key={section} role="group" aria-label={sectionName}>
            <p className="mb-1 flex items-center gap-2 text-xs whitespace-nowrap after:flex-1 after:border-t">
              <span className={cx('font-semibold', lookOfSection(section).text)}>{sectionName}</span>
              <span className="font-mono text-muted">
                {SECTION_SIZE} × {section}
              </span>
            </p>
            <div className="grid grid-cols-7 gap-1">
              {all.filter((each) => each.section === section).map(cell)}
            </div>
          </div>
        );
      })}
    </div>
  );
}
