import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { formatNumber } from '../../../ui/format.ts';

const clock = new Intl.DateTimeFormat(undefined, {
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  fractionalSecondDigits: 3,
  hourCycle: 'h23',
});

export const sourceText = ({ source }: LoggedCall): string =>
  source?.replace(/^https?:\/\//, '') ?? 'this page';
export const clockTime = (call: LoggedCall): string => clock.format(call.startedAt);

export function durationText({ durationMs, cancelled }: LoggedCall): string {
  if (cancelled) return 'cancelled';
  if (durationMs === undefined) return 'running';
  return durationMs < 10_000
    ? `${formatNumber(Math.round(durationMs))} ms`
    : `${Math.round(durationMs / 1000)} s`;
}

/** The nodes behind this page's own server differ only in their paths, and `/node/N` is enough to tell them apart. */
export function shortEndpoint(endpoint: string): string {
  const path = endpoint.startsWith(`${location.origin}/`) && endpoint.slice(location.origin.length);
  return path && path !== '/' ? path.replace(/\/at-[0-9a-f]+$/, '') : endpoint.replace(/^https?:\/\//, '');
}
