import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { looksLikeText, utf8Text, valueBytes, type WireField } from '../../inspect/wire/dissect.ts';
import { statusIn } from '../../inspect/wire/status.ts';
import { shownValue, type ShownValue, typeName, wireTypeName } from '../../inspect/wire/values.ts';
import { toHex } from '../../lib/bytes.ts';
import { cx } from '../cx.ts';
import { formatCount, formatDate, formatNumber } from '../format.ts';
import { Badge } from '../notice.tsx';
import { StatusChip } from '../status-chip.tsx';
import { visibleText } from '../visible-text.tsx';
import type { Inspected } from './inspected.ts';

/** How many bytes of this value the call log did not keep. */
const lostBytes = ({ gap }: Inspected, { message, valueStart, end }: WireField): number =>
  gap && !message ? Math.max(0, Math.min(end, gap.end) - Math.max(valueStart, gap.start)) : 0;

const keptPart = (view: Inspected, field: WireField): WireField =>
  view.gap && lostBytes(view, field) ? { ...field, end: Math.max(field.valueStart, view.gap.start) } : field;

/** The whole value, where the line shows only its start. */
export function copiedValue(view: Inspected, field: WireField): string {
  const kept = keptPart(view, field);
  const shown = shownValue(view.bytes, kept);
  if (shown && !/^"|…$/.test(shown.text)) return shown.text;
  const bytes = valueBytes(view.bytes, kept);
  return (!field.message && looksLikeText(bytes) ? utf8Text(bytes) : undefined) ?? toHex(bytes);
}

function Value({ text, id, unixSeconds }: ShownValue): ReactNode {
  return (
    <>
      <bdi className={cx('line-clamp-3 min-w-0 wrap-anywhere', id ? 'text-violet' : 'text-info')}>
        {visibleText(text.trim())}
      </bdi>
      {unixSeconds !== undefined && <span className="font-sans">{formatDate(unixSeconds * 1000)}</span>}
    </>
  );
}

interface FieldLineProps {
  view: Inspected;
  field: WireField;
  label: string;
}

/** A field's name and value, with whatever is remarkable about it. */
export function FieldLine({ view, field, label }: FieldLineProps): ReactNode {
  const { desc, message } = field;
  const shown = shownValue(view.bytes, keptPart(view, field));
  const lost = lostBytes(view, field);
  const status = statusIn(view.bytes, message);
  return (
    <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2">
      <span title={`Field ${field.number}, ${desc ? typeName(desc) : wireTypeName(field.wireType)}`}>
        {label}
      </span>
      {status && <StatusChip status={status} tabIndex={-1} />}
      {shown ? (
        <Value {...shown} text={status ? shown.text.replace(/^\d+/, '') : shown.text} />
      ) : (
        <span className="text-muted wrap-anywhere">
          {desc ? typeName(desc) : formatCount(message?.fields.length ?? 0, 'field')}
        </span>
      )}
      <span className="contents font-sans">
        {desc?.oneof && <Badge>oneof {desc.oneof.name}</Badge>}
        {lost > 0 && <Badge>{formatNumber(lost)} B not kept</Badge>}
        {view.departures.get(field)?.map((departure) => (
          <span key={departure} className="flex basis-full items-start gap-1 text-warn">
            <TriangleAlert className="mt-1 size-3!" />
            {departure}
          </span>
        ))}
      </span>
    </div>
  );
}
