import { type ReactNode, useMemo } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { cx } from '../../../ui/cx.ts';
import { Input, Select } from '../../../ui/field.tsx';
import { sourceText } from '../call/wording.ts';
import { type CallFilter, statusLabels } from './call-filter.ts';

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
  const methods = useMemo(
    () =>
      optionsOf(
        calls.map(({ method }) => method),
        filter.method,
      ),
    [calls, filter.method],
  );
  const statuses = useMemo(
    () => optionsOf(calls.flatMap(statusLabels), filter.status),
    [calls, filter.status],
  );
  const sources = useMemo(() => optionsOf(calls.map(sourceText), filter.source), [calls, filter.source]);
  const hasSources = sources.length > 1 || filter.source !== '';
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
        {hasSources && (
          <Select
            aria-label="Filter by source"
            value={filter.source}
            onValue={(value) => onChange({ ...filter, source: value })}
            className="flex-3"
            options={sources}
          >
            <option value="">Any source</option>
          </Select>
        )}
        <Select
          aria-label="Filter by method"
          value={filter.method}
          onValue={(value) => onChange({ ...filter, method: value })}
          className="flex-3"
          options={methods}
        >
          <option value="">Any method</option>
        </Select>
        <Select
          aria-label="Filter by status"
          value={filter.status}
          onValue={(value) => onChange({ ...filter, status: value })}
          className="flex-3"
          options={statuses}
        >
          <option value="">Any status</option>
          <option value="failed">Failed</option>
        </Select>
      </div>
    </>
  );
}
