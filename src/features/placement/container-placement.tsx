import { type ReactNode, useMemo } from 'react';
import { tryInput } from '../../lib/input.ts';
import type { NodeInfo, PlacementPolicy } from '../../neofs/gen/netmap/types_pb.ts';
import { containerNodes, type RulePlacement } from '../../neofs/policy/placement.ts';
import { useNetmap } from '../../shared/network/chain.ts';
import { Loaded } from '../../shared/views/chain-data.tsx';
import { Notice } from '../../ui/notice.tsx';

interface PlacementProps {
  containerId: string;
  policy: PlacementPolicy;
  children: (rules: RulePlacement[], netmap: NodeInfo[]) => ReactNode;
}

function Placed({ containerId, policy, nodes, children }: PlacementProps & { nodes: NodeInfo[] }): ReactNode {
  const { value, problem } = useMemo(
    () => tryInput(() => containerNodes(policy, nodes, containerId)),
    [policy, nodes, containerId],
  );
  if (value) return children(value, nodes);
  return (
    <Notice tone="danger" title="The network cannot satisfy this container’s policy">
      {problem} Uploads fail until more nodes join.
    </Notice>
  );
}

/** Passes `children` the container's nodes in the current network map, or says why there are none. */
export function ContainerPlacement(props: PlacementProps): ReactNode {
  return <Loaded query={useNetmap()}>{({ nodes }) => <Placed {...props} nodes={nodes} />}</Loaded>;
}
