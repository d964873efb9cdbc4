import { Boxes, Server } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { countContainers } from '../../chain/containers.ts';
import { type NodeInfo, NodeInfo_State } from '../../neofs/gen/netmap/types_pb.ts';
import { nodeNumber } from '../../neofs/policy/filters.ts';
import { useChainQuery, useChainUrl, useNetmap } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { setQueryParams, useQueryParams } from '../../shared/shell/location.ts';
import { ChainData, Loaded } from '../../shared/views/chain-data.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { formatNumber } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Stat, Stats } from '../../ui/stats.tsx';
import { ChangesSection } from './changes-section.tsx';
import { EpochClock } from './epoch-clock.tsx';
import { NodeTable } from './node-table.tsx';
import { SettingsTable } from './settings-table.tsx';
import { parseSnapshot, SnapshotGap, SnapshotSelect, useSnapshot } from './snapshots.tsx';

function Figures(): ReactNode {
  const nodes = useNetmap().data?.nodes;
  const containers = useChainQuery(['container-count'], countContainers).data;
  const online = nodes?.filter(({ state }) => state === NodeInfo_State.ONLINE).length ?? 0;
  const capacity = nodes?.reduce((sum, node) => sum + nodeNumber(node, 'Capacity'), 0n);
  return (
    <Stats>
      <EpochClock />
      <Stat label="Nodes online" note={capacity !== undefined && `${formatNumber(capacity)} GB offered`}>
        {nodes ? `${formatNumber(online)} of ${formatNumber(nodes.length)}` : '—'}
      </Stat>
      {containers !== undefined && (
        <Stat label="Containers" note="Of all accounts">
          {formatNumber(containers)}
        </Stat>
      )}
    </Stats>
  );
}

function CurrentNodes({ nodes }: { nodes: NodeInfo[] }): ReactNode {
  const listed = useMemo(() => nodes.map((node) => ({ node })), [nodes]);
  if (nodes.length > 0) return <NodeTable listed={listed} />;
  return (
    <EmptyState icon={Server} title="No nodes in this epoch">
      A node that has just started joins with the next one.
    </EmptyState>
  );
}

function Nodes(): ReactNode {
  const { epoch } = useNetworkInfo();
  const snapshot = parseSnapshot(useQueryParams().get('epoch')) ?? epoch;
  const current = useNetmap();
  const other = useSnapshot(snapshot, snapshot !== epoch);
  return (
    <Section
      title="Nodes"
      description={
        snapshot === 'candidates' && 'The nodes that will make up the next epoch, as things stand.'
      }
      actions={
        useChainUrl() && (
          <SnapshotSelect
            aria-label="Network map"
            snapshot={snapshot}
            onChoose={(each) => setQueryParams({ epoch: each === epoch ? undefined : String(each) })}
          />
        )
      }
    >
      {snapshot === epoch ? (
        <Loaded query={current}>{({ nodes }) => <CurrentNodes nodes={nodes} />}</Loaded>
      ) : (
        <ChainData query={other} what="This network map">
          {(listing) => (
            <>
              <SnapshotGap snapshot={snapshot} {...listing} />
              {listing.items.length > 0 && <NodeTable listed={listing.items} />}
            </>
          )}
        </ChainData>
      )}
    </Section>
  );
}

export default function NetworkPage(): ReactNode {
  return (
    <Page
      title="Network"
      description="The nodes that keep the files, and the rules that they run by."
      actions={
        <LinkButton href="/network/containers" icon={Boxes}>
          Browse all containers
        </LinkButton>
      }
    >
      <RequireNode>
        <Figures />
        <Nodes />
        <ChangesSection />
        <SettingsTable />
      </RequireNode>
    </Page>
  );
}
