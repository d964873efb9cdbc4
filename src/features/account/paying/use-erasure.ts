import { useQuery } from '@tanstack/react-query';
import { type Erasure, erasureOf } from '../../../chain/erasure.ts';
import { epochStart } from '../../../chain/netmap.ts';
import { unpaidSince } from '../../../chain/usage.ts';
import { getNetworkInfo } from '../../../neofs/network/info.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { chainAt, useChainQuery, useChainUrl } from '../../../shared/network/chain.ts';
import { useNetworkInfo, useScope } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { refusals } from './refusals.ts';

const MIN_REFRESH_MS = 2000;
const MAX_REFRESH_MS = 60_000;
const REFRESHES_PER_EPOCH = 12;

export interface Unpaid extends Erasure {
  /** The chain says so now. A node's refusal may since have been overtaken by a deposit. */
  confirmed: boolean;
}

/** Set while the open container is unpaid. */
export function useErasure(): Unpaid | undefined {
  const { client, containerId } = useContainer();
  const url = useChainUrl();
  const [network] = useScope();
  const share = (useNetworkInfo().epochSeconds * 1000) / REFRESHES_PER_EPOCH;
  const refetchInterval = Math.min(Math.max(share, MIN_REFRESH_MS), MAX_REFRESH_MS);
  const refused = useStore(refusals)[containerId];
  // A refusal is part of the key, so that the chain is asked at once.
  const onChain = useChainQuery(
    ['unpaid', containerId, String(refused)],
    (chain) => unpaidSince(chain, containerId),
    { refetchInterval },
  );
  const confirmed = typeof onChain.data === 'bigint';
  const paid = onChain.data === 'paid' && !onChain.isError;
  const since = typeof onChain.data === 'bigint' ? onChain.data : paid ? undefined : refused;
  const { data: reading, isError } = useQuery({
    queryKey: [network, 'epoch-reading', url, String(since)],
    async queryFn({ signal }) {
      const askedAt = Date.now();
      const info = await getNetworkInfo(client, { signal });
      const start = url ? chainAt(url, client).then((chain) => epochStart(chain, info.epoch)) : undefined;
      return { ...info, askedAt, startedAt: await start?.catch(() => undefined) };
    },
    enabled: since !== undefined,
    refetchInterval,
  });
  if (since === undefined) return undefined;
  if (reading) return { ...erasureOf(since, reading), confirmed };
  return isError ? { erasedAt: 0, depositBy: 0, begun: false, confirmed } : undefined;
}
