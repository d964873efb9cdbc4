import { Activity, Ban, Download, SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import { callFailed, type LoggedCall } from '../../../inspect/log/call-log.ts';
import { createStore } from '../../../lib/store.ts';
import { onTokensErased } from '../../../shared/account/account.ts';
import { clearTraffic, MAX_LOG_BYTES, trafficStore } from '../../../shared/network/traffic.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { CallDetail } from '../call/call-detail.tsx';
import { ExportDialog, logFormats } from '../export-dialog.tsx';
import { callMatcher, NO_FILTER } from './call-filter.ts';
import { CallList } from './call-list.tsx';
import { FilterBar } from './filter-bar.tsx';

/** Shared by the drawer and the page. The selected call is kept whole, since the log may drop it. */
const filterStore = createStore(NO_FILTER);
export const selectedCallStore = createStore<LoggedCall | undefined>(undefined);
onTokensErased(() => selectedCallStore.set(undefined));

interface TrafficViewProps {
  opened?: readonly LoggedCall[];
  actions: ReactNode;
}

/** `opened` is a log from a file, shown in place of the live one. */
export function TrafficView({ opened, actions }: TrafficViewProps): ReactNode {
  const live = useStore(trafficStore);
  const calls = opened ?? live.calls;
  const filter = useStore(filterStore);
  const applied = useDeferredValue(filter);
  const matches = useMemo(() => callMatcher(applied), [applied]);
  const shown = useMemo(() => calls.filter(matches).reverse(), [calls, matches]);
  const held = useStore(selectedCallStore);
  const selected = held && (calls.find(({ id }) => id === held.id) ?? held);
  const [exported, setExported] = useState<LoggedCall[]>();
  const failed = calls.filter(callFailed).length;
  const summary = [
    shown.length < calls.length
      ? `${formatNumber(shown.length)} of ${formatCount(calls.length, 'call')}`
      : formatCount(calls.length, 'call'),
    failed > 0 && `${formatNumber(failed)} failed`,
    !opened && `${formatSize(live.bytes)} of ${formatSize(MAX_LOG_BYTES)}`,
    !opened && live.dropped > 0 && `${formatNumber(live.dropped)} older let go`,
  ];

  function clear(): void {
    clearTraffic();
    selectedCallStore.set(undefined);
  }

  return (
    <div className="@container flex min-h-0 flex-1 flex-col">
      <div className={cx('flex flex-wrap items-center gap-2 border-b p-2', selected && '@max-4xl:hidden')}>
        <FilterBar calls={calls} filter={filter} onChange={filterStore.set} />
        <div className="ml-auto flex items-center">
          {!opened && (
            <IconButton label="Clear the log" icon={Ban} disabled={calls.length === 0} onClick={clear} />
          )}
          <IconButton
            label="Export the log"
            icon={Download}
            disabled={shown.length === 0}
            onClick={() => setExported(shown.toReversed())}
          />
          {actions}
        </div>
      </div>
      <div className="flex min-h-0 flex-1">
        <div className={cx('flex min-w-0 flex-col', selected ? 'w-2/5 border-r @max-4xl:hidden' : 'flex-1')}>
          {shown.length > 0 ? (
            <CallList calls={shown} selectedId={selected?.id} onSelect={selectedCallStore.set} />
          ) : (
            <div className="min-h-0 flex-1 overflow-y-auto">
              {calls.length > 0 ? (
                <EmptyState
                  icon={SearchX}
                  title="No call matches"
                  actions={<Button onClick={() => filterStore.set(NO_FILTER)}>Clear the filter</Button>}
                />
              ) : (
                <EmptyState icon={Activity} title="No calls yet">
                  Each call that this tab makes to a node appears here, newest first.
                </EmptyState>
              )}
            </div>
          )}
          <p className="border-t bg-canvas px-3 py-1 text-xs text-muted">
            {summary.filter(Boolean).join(' · ')}
          </p>
        </div>
        {selected && (
          <div className="relative min-w-0 flex-1 overflow-y-auto p-3 sm:px-4">
            <CallDetail call={selected} onClose={() => selectedCallStore.set(undefined)} />
          </div>
        )}
      </div>
      {exported && (
        <ExportDialog
          title={`Export ${formatCount(exported.length, 'call')}`}
          formats={logFormats(exported, 'neofs-log')}
          onClose={() => setExported(undefined)}
        />
      )}
    </div>
  );
}
