import { type ReactNode, useMemo } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { cx } from '../../../ui/cx.ts';
import { Input, Select } from '../../../ui/field.tsx';
import { sourceText } from '../call/wording.ts';
import { type CallFilter, statusLabels } from './call-filter.ts';

const methodOf = ({ method }: LoggedCall): string => method;

const optionsOf = (values: string[], chosen: string): [string, string][] =>
  [...new Set([...values, chosen])]
    .filter((value) => value && value !== 'failed')
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((value) => [value, value]);

interface FilterBarProps {
  calls: readonly LoggedCall[];
  filter: CallFilter;
  onChange: (filter: CallFilter) => void;
}

/** It offers only the methods and statuses that the log holds. */
export function FilterBar({ calls, filter, onChange }: FilterBarProps): ReactNode {
  const { source, method, status } = filter;
  const sources = useMemo(() => optionsOf(calls.map(sourceText), source), [calls, source]);
  const methods = useMemo(() => optionsOf(calls.map(methodOf), method), [calls, method]);
  const statuses = useMemo(() => optionsOf(calls.flatMap(statusLabels), status), [calls, status]);
  const hasSources = sources.length > 1 || source !== '';
  const select = (name: 'source' | 'method' | 'status', options: [string, string][]): ReactNode => (
    <Select
      aria-label={`Filter by ${name}`}
      value={filter[name]}
      onValue={(value) => onChange({ ...filter, [name]: value })}
      className="flex-3"
      options={[['', `Any ${name}`], ...options]}
    />
  );
  return (
    <>
      <Input
        type="search"
        aria-label="Filter by text"
        placeholder="Filter by text or ID"
        value={filter.text}
        onValue={(value) => onChange({ ...filter, text: value })}
        className="max-w-72 flex-1 basis-24"
      />
      <div
        className={cx(
          'flex min-w-0 gap-2 @max-3xl:order-last @max-3xl:basis-full',
          hasSources ? '@3xl:w-104' : '@3xl:w-80',
        )}
      >
        {hasSources && select('source', sources)}
        {select('method', methods)}
        {select('status', [['failed', 'Failed'], ...statuses])}
      </div>
    </>
  );
}
