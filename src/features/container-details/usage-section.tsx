import type { ReactNode } from 'react';
import type { Chain } from '../../chain/chain.ts';
import { monthlyCost } from '../../chain/costs.ts';
import { formatEstimate } from '../../chain/gas.ts';
import {
  accountQuota,
  accountUsage,
  containerQuota,
  containerUsage,
  type NodeReport,
} from '../../chain/usage.ts';
import { toHex } from '../../lib/bytes.ts';
import type { ContainerInfo } from '../../neofs/containers/read.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { RunsOutStat } from '../../shared/money/runs-out-stat.tsx';
import { useForecast } from '../../shared/money/use-forecast.ts';
import { useChainQuery, useNetmap } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { ChainData } from '../../shared/views/chain-data.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { formatCount, formatNumber, formatSize } from '../../ui/format.ts';
import { NodeLabel } from '../../ui/node-label.tsx';
import { Section, Table } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { QuotaStat } from '../../ui/quota-stat.tsx';
import { Stat, Stats } from '../../ui/stats.tsx';

const PAGE_SIZE = 12;

async function readUsage(chain: Chain, { id, owner }: ContainerInfo) {
  const [usage, quota, limits] = await Promise.all([
    containerUsage(chain, id),
    containerQuota(chain, id),
    accountQuota(chain, owner),
  ]);
  const limited = limits && (limits.hard ?? limits.soft) !== undefined;
  const ofOwner = limited && { quota: limits, used: await accountUsage(chain, owner, async () => [id]) };
  return { ...usage, quota, ofOwner };
}

function Reports({ reports }: { reports: NodeReport[] }): ReactNode {
  const nodes = new Map(useNetmap().data?.nodes.map((node) => [toHex(node.publicKey), node]));
  const [page, pager] = usePaged(reports, PAGE_SIZE, 'reports');
  if (reports.length === 0) return <p className="text-muted">No node has reported on this container yet.</p>;
  return (
    <>
      <Table label="Reports of the nodes" columns={['Node', 'Space', 'Objects', 'Reported in']}>
        <tbody className="whitespace-nowrap tabular-nums">
          {page.map(({ node: key, bytes, objects, epoch }, index) => {
            const node = nodes.get(key);
            return (
              <tr key={index} className="*:align-middle!">
                <td>{node ? <NodeLabel node={node} /> : <CopyId value={key} what="node key" />}</td>
                <td title={formatCount(bytes, 'byte')}>{formatSize(bytes)}</td>
                <td>{objects === undefined ? '—' : formatNumber(objects)}</td>
                <td>Epoch {String(epoch)}</td>
              </tr>
            );
          })}
        </tbody>
      </Table>
      {pager}
    </>
  );
}

const RunsOut = (): ReactNode => <RunsOutStat {...useForecast()} />;

export function UsageSection(): ReactNode {
  const { info, client } = useContainer();
  const prices = useNetworkInfo();
  const query = useChainQuery(['usage', info.id], (chain) => readUsage(chain, info), {
    refetchInterval: 60_000,
  });
  const runsOut = info.owner === client.account && monthlyCost(prices) !== 0n && <RunsOut />;
  return (
    <Section
      title="Space"
      description="As the nodes last reported it, up to an epoch ago. Every copy counts."
    >
      {runsOut && !query.isSuccess && <Stats>{runsOut}</Stats>}
      <ChainData query={query} what="Used space and quotas">
        {({ bytes, objects, reports, quota, ofOwner }) => {
          const cost = monthlyCost(prices, bytes);
          return (
            <>
              <Stats>
                <Stat label="Used" note={formatCount(bytes, 'byte')}>
                  {formatSize(bytes)}
                </Stat>
                {objects !== undefined && (
                  <Stat label="Objects" note="Parts and copies included">
                    {formatNumber(objects)}
                  </Stat>
                )}
                {quota && <QuotaStat label="Quota" used={bytes} quota={quota} />}
                {ofOwner && <QuotaStat label="Owner’s quota" {...ofOwner} />}
                {cost !== undefined && <Stat label="Cost of 30 days">{formatEstimate(cost)}</Stat>}
                {runsOut}
              </Stats>
              <Reports reports={reports} />
            </>
          );
        }}
      </ChainData>
    </Section>
  );
}
