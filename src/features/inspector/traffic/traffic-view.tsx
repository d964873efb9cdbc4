import { Activity, Ban, BookmarkPlus, Download, ListTree, Pin, SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useEffect, useMemo, useState } from 'react';
import { aboutOf } from '../../../inspect/log/about.ts';
import { MAX_LOG_BYTES } from '../../../inspect/log/bounded-log.ts';
import { callFailed, type LoggedCall } from '../../../inspect/log/call-log.ts';
import { createStore } from '../../../lib/store.ts';
import { onTokensErased } from '../../../shared/account/account.ts';
import { getConfig } from '../../../shared/shell/config.ts';
import { clearTraffic, trafficStore } from '../../../shared/shell/traffic.ts';
import { selectedCallStore } from '../../../shared/shell/traffic-drawer.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { cx } from '../../../ui/cx.ts';
import { factLine, formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { CallDetail } from '../call/call-detail.tsx';
import { ExportDialog, logFormats } from '../call/export-dialog.tsx';
import { SaveCallsDialog } from '../workspace/save-calls-dialog.tsx';
import { callMatcher, NO_FILTER } from './call-filter.ts';
import { CallList } from './call-list.tsx';
import { FilterBar } from './filter-bar.tsx';
import { keepingStore, keepLog } from './kept-log.ts';
import { clearRecorded, recordingStore, watchOtherPrograms } from './recorded.ts';

/** Shared by the drawer and the page. */
const filterStore = createStore(NO_FILTER);
const groupedStore = createStore(true);
onTokensErased(() => selectedCallStore.set(undefined));

/** The names that the log itself has seen, so that drawing it makes no calls. */
function containerNamesIn(calls: readonly LoggedCall[]): Map<string | undefined, string | undefined> {
  const containers = calls.filter(({ method }) => /^ContainerService\/(Get|Put)$/.test(method)).map(aboutOf);
  return new Map(
    containers.filter((each) => each.containerName).map((each) => [each.containerId, each.containerName]),
  );
}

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
  const shown = useMemo(
    () =>
      calls
        .filter(matches)
        .reverse()
        .sort((a, b) => b.startedAt - a.startedAt),
    [calls, matches],
  );
  const containerNames = useMemo(() => containerNamesIn(calls), [calls]);
  const grouped = useStore(groupedStore);
  const keeping = useStore(keepingStore);
  const ports = useStore(recordingStore) ?? [];
  useEffect(watchOtherPrograms, []);
  const held = useStore(selectedCallStore);
  const selected = held && (calls.find(({ id }) => id === held.id) ?? held);
  const [exported, setExported] = useState<LoggedCall[]>();
  const [saved, setSaved] = useState<LoggedCall[]>();
  const failed = calls.filter(callFailed).length;
  const summary = factLine(
    shown.length < calls.length
      ? `${formatNumber(shown.length)} of ${formatCount(calls.length, 'call')}`
      : formatCount(calls.length, 'call'),
    failed > 0 && `${formatNumber(failed)} failed`,
    !opened && `${formatSize(live.bytes)} of ${formatSize(MAX_LOG_BYTES)}`,
    !opened && live.dropped > 0 && `${formatNumber(live.dropped)} older let go`,
    !opened && keeping && 'kept across a reload',
    !opened && ports.length > 0 && `recording gRPC on ${ports.join(' and ')}`,
  );

  function clear(): void {
    clearTraffic();
    clearRecorded();
    selectedCallStore.set(undefined);
  }

  return (
    <div className="@container flex min-h-0 flex-1 flex-col">
      <div className={cx('flex flex-wrap items-center gap-2 border-b p-2', selected && '@max-4xl:hidden')}>
        <FilterBar calls={calls} filter={filter} onChange={filterStore.set} />
        <div className="ml-auto flex items-center">
          <IconButton
            label="Group by action"
            icon={ListTree}
            aria-pressed={grouped}
            onClick={() => groupedStore.set(!grouped)}
          />
          {!opened && (
            <>
              <IconButton
                label="Keep the log across a reload, without tokens"
                icon={Pin}
                aria-pressed={keeping}
                onClick={() => keepLog(!keeping)}
              />
              <IconButton label="Clear the log" icon={Ban} disabled={calls.length === 0} onClick={clear} />
            </>
          )}
          <IconButton
            label="Export the log"
            icon={Download}
            disabled={shown.length === 0}
            onClick={() => setExported(shown.toReversed())}
          />
          <Button
            variant="ghost"
            icon={BookmarkPlus}
            disabled={shown.length === 0}
            onClick={() => setSaved(shown.toReversed())}
          >
            <span className="@max-3xl:sr-only">Save as collection</span>
          </Button>
          {actions}
        </div>
      </div>
      <div className="flex min-h-0 flex-1">
        <div className={cx('flex min-w-0 flex-col', selected ? 'w-2/5 border-r @max-4xl:hidden' : 'flex-1')}>
          {shown.length > 0 ? (
            <CallList
              calls={shown}
              containerNames={containerNames}
              grouped={grouped}
              selectedId={selected?.id}
              onSelect={selectedCallStore.set}
            />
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
                  {ports.length > 0
                    ? ` So do the calls of any program that you point at ${ports.join(' or ')}.`
                    : getConfig().recorded &&
                      ' To watch another program too, start the command with --record-port.'}
                </EmptyState>
              )}
            </div>
          )}
          <p className="border-t bg-canvas px-3 py-1 text-xs text-muted">{summary}</p>
        </div>
        {selected && (
          <div className="relative min-w-0 flex-1 overflow-y-auto p-3 sm:px-4">
            <CallDetail call={selected} onClose={() => selectedCallStore.set(undefined)} />
          </div>
        )}
      </div>
      {saved && <SaveCallsDialog calls={saved} onClose={() => setSaved(undefined)} />}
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
