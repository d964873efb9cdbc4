import { type ReactNode, useEffect } from 'react';
import { epochStart } from '../../chain/netmap.ts';
import { useChainQuery, useChainUrl } from '../../shared/network/chain.ts';
import { useNetworkInfo, useScope } from '../../shared/network/client.ts';
import { queryClient } from '../../shared/shell/query-client.ts';
import { queryKeys } from '../../shared/shell/query-keys.ts';
import { formatDate, formatDuration, formatNumber } from '../../ui/format.ts';
import { Progress } from '../../ui/progress.tsx';
import { Stat } from '../../ui/stats.tsx';
import { useNow } from '../../ui/use-now.ts';

const DUE_POLL_MS = 5000;

/** A node does not say when its epoch began, so a countdown needs the chain. */
export function EpochClock(): ReactNode {
  const { epoch, epochSeconds } = useNetworkInfo();
  const [network] = useScope();
  const chainUrl = useChainUrl();
  const { data: start, isLoading } = useChainQuery(['epoch-start', String(epoch)], (chain) =>
    epochStart(chain, epoch),
  );
  const now = useNow();
  // The two clocks may differ, but no wait is longer than an epoch.
  const left =
    start && epochSeconds ? Math.min(epochSeconds, epochSeconds + (start - now) / 1000) : undefined;
  const due = left !== undefined && left < 1;
  useEffect(() => {
    if (!due) return;
    const ask = (): void => {
      if (!document.hidden) void queryClient.invalidateQueries({ queryKey: queryKeys.networkInfo(network) });
    };
    const timer = setInterval(ask, DUE_POLL_MS);
    return () => clearInterval(timer);
  }, [due, network]);

  const unknown = chainUrl ? 'The chain did not give the exact time' : 'The exact time needs a chain';
  return (
    <>
      <Stat label="Epoch" note={start ? `Since ${formatDate(start)}` : 'The network’s unit of time'}>
        {formatNumber(epoch)}
      </Stat>
      {left === undefined ? (
        <Stat label="Next epoch" note={epochSeconds > 0 && !isLoading && unknown}>
          {epochSeconds > 0 ? `within ${formatDuration(epochSeconds)}` : 'Not scheduled'}
        </Stat>
      ) : (
        <Stat
          label="Next epoch"
          note={<Progress label="Epoch passed" value={1 - left / epochSeconds} className="mt-1.5" />}
        >
          {due ? 'Due now' : `in ${formatDuration(left)}`}
        </Stat>
      )}
    </>
  );
}
