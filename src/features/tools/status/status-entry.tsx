import type { ReactNode } from 'react';
import { UNPAID, unpaidEpochIn } from '../../../neofs/containers/unpaid.ts';
import { describeStatus, SECTION_SIZE, type StatusInfo } from '../../../neofs/status/describe.ts';
import { detailsOf } from '../../../neofs/status/details.ts';
import { cx } from '../../../ui/cx.ts';
import { NodeWords } from '../../../ui/node-words.tsx';
import type { ShownStatus } from '../../../ui/shown-status.ts';
import { lookOfSection } from './section-looks.ts';

function Term({ value, caption, look }: { value: number; caption: string; look?: string }): ReactNode {
  return (
    <span className="flex flex-col items-center gap-0.5">
      <span className={cx('min-w-10 rounded-lg bg-surface px-2 text-center font-semibold', look)}>
        {value}
      </span>
      <span className="font-sans text-[11px] leading-4 text-muted">{caption}</span>
    </span>
  );
}

function Sum({ code, section, local, sectionName }: StatusInfo): ReactNode {
  const { text } = lookOfSection(section);
  return (
    <div
      role="img"
      aria-label={`${code} = ${SECTION_SIZE} × ${section} + ${local}: section ${sectionName}, number ${local}`}
      className="flex flex-wrap items-start gap-x-2 font-mono text-base/9"
    >
      <Term value={code} caption={`0x${code.toString(16).toUpperCase()}`} />
      <span className="text-muted">= {SECTION_SIZE} ×</span>
      <Term value={section} caption="section" look={text} />
      <span className="text-muted">+</span>
      <Term value={local} caption="local" />
    </div>
  );
}

const Part = ({ title, children }: { title: string; children: ReactNode }): ReactNode => (
  <div className="space-y-0.5">
    <h3 className="text-xs font-medium text-muted">{title}</h3>
    <div className="space-y-1.5">{children}</div>
  </div>
);

/** One code explained, with what the node said where a call got it. `children` go at its foot. */
export function StatusEntry({ status, children }: { status: ShownStatus; children?: ReactNode }): ReactNode {
  const { code, buriedCode, flavour, nodeMessage, details } = status;
  const info = describeStatus(buriedCode ?? code, flavour);
  const { title, meaning, advice } = unpaidEpochIn(status) === undefined ? info : UNPAID;
  const { text, ground } = lookOfSection(info.section);
  return (
    <section
      aria-label={`Status ${info.code}`}
      className="card min-w-0 overflow-hidden rounded-xl wrap-anywhere"
    >
      <div className={cx('space-y-3 px-4 pt-3 pb-2', ground)}>
        <div aria-live="polite">
          <p className={cx('text-xs font-medium', text)}>
            {info.sectionName} {info.name && <span className="font-mono">· {info.name}</span>}
          </p>
          <h2 className="text-lg font-semibold tracking-tight">{title}</h2>
        </div>
        <Sum {...info} />
      </div>
      <div className="space-y-3 p-4">
        <Part title="Cause">{meaning}</Part>
        <Part title="What to do">{advice}</Part>
        <Part title="Details">
          {buriedCode !== undefined && (
            <p>
              The node answered {code} {describeStatus(code, flavour).name}, with {buriedCode} inside its
              message.
            </p>
          )}
          {nodeMessage || details?.length ? (
            <NodeWords status={status} />
          ) : (
            (detailsOf(code) ?? (info.name ? 'The protocol defines none for this code.' : 'None are known.'))
          )}
        </Part>
        {children}
      </div>
    </section>
  );
}
