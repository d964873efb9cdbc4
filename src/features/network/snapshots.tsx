import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Listing } from '../../chain/contract.ts';
import { type ChainNode, listNodes } from '../../chain/netmap.ts';
import { useChainQuery } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { Select, type SelectProps } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';

/** How many network maps a chain keeps unless it is told otherwise. */
const KEPT_EPOCHS = 10;

/** The map of an epoch, or the candidates for the next. */
export type Snapshot = bigint | 'candidates';

export const parseSnapshot = (text: string | null): Snapshot | undefined =>
  text === 'candidates' ? text : /^\d{1,20}$/.test(text ?? '') ? BigInt(text ?? '') : undefined;

export function useSnapshot(snapshot: Snapshot, enabled = true): UseQueryResult<Listing<ChainNode>> {
  const { epoch } = useNetworkInfo();
  return useChainQuery(['nodes', String(snapshot), String(epoch)], (chain) => listNodes(chain, snapshot), {
    enabled,
  });
}

export function SnapshotSelect({
  snapshot,
  onChoose,
  ...rest
}: SelectProps & { snapshot: Snapshot; onChoose: (snapshot: Snapshot) => void }): ReactNode {
  const { epoch } = useNetworkInfo();
  const kept = Array.from({ length: KEPT_EPOCHS }, (_, age) => epoch - BigInt(age)).filter(
    (each) => each > 0n,
  );
  return (
    <Select
      className="w-auto!"
      value={String(snapshot)}
      onValue={(value) => onChoose(parseSnapshot(value) ?? epoch)}
      {...rest}
      options={[...new Set<Snapshot>(['candidates', ...kept, snapshot])].map((each) => [
        String(each),
        each === 'candidates' ? 'Candidates' : `Epoch ${each}${each === epoch ? ' (now)' : ''}`,
      ])}
    />
  );
}

/** A notice for a network map that is incomplete or empty. */
export function SnapshotGap({
  snapshot,
  items,
  complete,
}: Listing<ChainNode> & { snapshot: Snapshot }): ReactNode {
  const what = snapshot === 'candidates' ? 'the next epoch' : `epoch ${snapshot}`;
  if (!complete)
    return (
      <Notice tone="warn">
        The chain’s server gives only the first {items.length} nodes of {what}. One with iterator sessions
        turned on gives all.
      </Notice>
    );
  return (
    items.length === 0 && (
      <Notice tone="neutral">
        The chain lists no nodes for {what}.{' '}
        {snapshot !== 'candidates' && 'There were none, or it does not keep that epoch.'}
      </Notice>
    )
  );
}
