import type { ReactNode } from 'react';
import { containerExistence, type Existence } from '../../chain/containers.ts';
import { hasStatus, messageOf } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';
import { useChainQuery, useChainUrl } from '../../shared/network/chain.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Notice } from '../../ui/notice.tsx';

function inWords({ state, owner, epoch }: Existence): string {
  if (state === 'never')
    return 'The chain has never had a container with this ID. Check the ID, and the network.';
  if (state === 'present')
    return 'The chain has this container, so the node is behind. Try again in a moment.';
  const record = owner ? ` It belonged to ${owner} until epoch ${epoch}.` : '';
  return `This container was deleted, and cannot be brought back.${record}`;
}

function ChainRecord({ containerId }: { containerId: string }): ReactNode {
  const chainUrl = useChainUrl();
  const { data, error } = useChainQuery(['existence', containerId], (chain) =>
    containerExistence(chain, containerId),
  );
  const unknown = 'Only the network’s chain can tell a deleted container from one that never existed';
  const words = !chainUrl
    ? `${unknown}, and none is set.`
    : error
      ? `${unknown}. ${messageOf(error)}`
      : data && inWords(data);
  return (
    words && (
      <Notice tone={data ? 'info' : 'neutral'} className="order-first basis-full">
        {words}
      </Notice>
    )
  );
}

/** A node answers "not found" both for a deleted container and for one that never existed. This asks the chain which. */
export default function ExistenceNote({ error }: SlotProps['error.actions']): ReactNode {
  const containerId = hasStatus(error, Status.CONTAINER_NOT_FOUND) && error.request?.containerId;
  return containerId && <ChainRecord containerId={containerId} />;
}
