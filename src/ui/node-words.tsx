import type { ReactNode } from 'react';
import { clipped, decodeDetail } from '../neofs/status/details.ts';
import type { ShownStatus } from './shown-status.ts';
import { visibleText } from './visible-text.tsx';

const MAX_DETAILS = 8;

/** The message of a status, and its details decoded. */
export function NodeWords({
  status: { code, nodeMessage, details = [] },
}: {
  status: ShownStatus;
}): ReactNode {
  const lines = [
    ...(nodeMessage ? [{ label: 'The node said', text: clipped(nodeMessage) }] : []),
    ...details.slice(0, MAX_DETAILS).map((detail) => decodeDetail(code, detail)),
  ];
  return (
    lines.length > 0 && (
      <dl className="space-y-1.5 border-l-2 border-edge pl-3 text-xs">
        {lines.map(({ label, text }, index) => (
          <div key={index}>
            <dt className="text-muted">{label}</dt>
            <dd className="font-mono wrap-anywhere">{visibleText(text)}</dd>
          </div>
        ))}
      </dl>
    )
  );
}
