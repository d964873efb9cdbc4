import type { ReactNode } from 'react';
import { fromUtf8, toHex } from '../lib/bytes.ts';
import { UNPAID, unpaidEpochIn } from '../neofs/containers/unpaid.ts';
import type { NeoFSError } from '../neofs/errors.ts';
import { describeStatus, SECTION_SIZE, type StatusInfo } from '../neofs/status/describe.ts';
import { Disclosure } from './page.tsx';
import { ProblemCard } from './problem-card.tsx';

const MAX_SHOWN = 2000;
const MAX_DETAILS = 8;

const clipped = (text: string): string => (text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text);

function detailText(value: Uint8Array): string {
  const start = value.subarray(0, MAX_SHOWN + 1);
  const text = fromUtf8(start);
  return clipped(/[\p{Cc}\ufffd]/u.test(text.replace(/\s/g, '')) ? toHex(start) : text);
}

function Term({ value, caption }: { value: number; caption: string }): ReactNode {
  return (
    <span className="flex flex-col items-center rounded-md border bg-canvas px-2 py-1">
      <span className="font-mono font-semibold">{value}</span>
      <span className="text-[11px] leading-3.5 text-muted">{caption}</span>
    </span>
  );
}

function Formula({ code, section, local, sectionName }: StatusInfo): ReactNode {
  return (
    <div
      role="img"
      aria-label={`${code} = ${SECTION_SIZE} × ${section} + ${local}: section ${sectionName}, number ${local}`}
      className="flex flex-wrap items-center gap-1.5 text-xs"
    >
      <Term value={code} caption="code" />
      <span className="font-mono text-muted">{` = ${SECTION_SIZE} × `}</span>
      <Term value={section} caption={sectionName.toLowerCase()} />
      <span className="font-mono text-muted">{' + '}</span>
      <Term value={local} caption="local" />
    </div>
  );
}

type ShownStatus = Pick<NeoFSError, 'code'> &
  Partial<Pick<NeoFSError, 'nodeMessage' | 'details' | 'buriedCode' | 'flavour'>>;

interface StatusCardProps {
  status: ShownStatus;
  actions?: ReactNode;
  urgent?: boolean;
  /** The drawing and the node's words are in view, and not a click away. */
  expanded?: boolean;
}

/** One status, explained. A `NeoFSError` fits `status` as it is. */
export function StatusCard({ status, actions, urgent, expanded }: StatusCardProps): ReactNode {
  const { nodeMessage, details = [], buriedCode, flavour } = status;
  const outer = describeStatus(status.code, flavour);
  const info = buriedCode === undefined ? outer : describeStatus(buriedCode, flavour);
  const { title, meaning, advice } = unpaidEpochIn(status) === undefined ? info : UNPAID;
  const tone = info.section > 0 ? 'danger' : info.code === 0 ? 'ok' : 'warn';
  return (
    <ProblemCard
      tone={tone}
      title={title}
      aside={`${info.code} ${info.name ?? 'UNKNOWN'}`}
      actions={actions}
      urgent={urgent}
    >
      <p>{meaning}</p>
      <p>
        <span className="font-semibold">What to do: </span>
        {advice}
      </p>
      <Disclosure summary="Technical details" open={expanded}>
        {info !== outer && (
          <p className="text-muted">
            The node answered {outer.code} {outer.name}, with {info.code} inside its message.
          </p>
        )}
        <div className="flex flex-wrap items-start gap-x-5 gap-y-3">
          <Formula {...info} />
          {(nodeMessage || details.length > 0) && (
            <div className="min-w-0 flex-1 basis-52 space-y-0.5 text-xs">
              <p className="text-muted">The node said</p>
              {nodeMessage && <p className="font-mono">{clipped(nodeMessage)}</p>}
              {details.slice(0, MAX_DETAILS).map(({ id, value }, index) => (
                <p key={index} className="font-mono">
                  <span className="text-muted">Detail {id}: </span>
                  {detailText(value)}
                </p>
              ))}
            </div>
          )}
        </div>
      </Disclosure>
    </ProblemCard>
  );
}
