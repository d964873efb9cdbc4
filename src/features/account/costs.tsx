import { type ReactNode, useState } from 'react';
import { monthlyCost } from '../../chain/costs.ts';
import { forecastOf } from '../../chain/forecast.ts';
import { formatEstimate } from '../../chain/gas.ts';
import { accountQuota, accountUsage } from '../../chain/usage.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import type { NetworkInfo } from '../../neofs/network/info.ts';
import { RunsOutStat } from '../../shared/money/runs-out-stat.tsx';
import { useForecast } from '../../shared/money/use-forecast.ts';
import { whenText } from '../../shared/money/wording.ts';
import { useChainQuery } from '../../shared/network/chain.ts';
import { useClient, useNetworkInfo } from '../../shared/network/client.ts';
import { ChainData } from '../../shared/views/chain-data.tsx';
import { Select } from '../../ui/field.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { Facts, Section } from '../../ui/page.tsx';
import { QuotaStat } from '../../ui/quota-stat.tsx';
import { Stat, Stats } from '../../ui/stats.tsx';
import { useContainerFee, useFreshPrices } from './money.ts';

const TRIAL_GIB = [1, 10, 100, 1024, 10_240];
const TRIAL_COPIES = [1, 2, 3, 4];

function costText(prices: NetworkInfo, bytes: bigint): string {
  const cost = monthlyCost(prices, bytes);
  return cost === undefined ? 'Not known' : formatEstimate(cost);
}

function SpaceStats({ bytes, children }: { bytes: bigint; children?: ReactNode }): ReactNode {
  const { account } = useClient();
  const { data: quota } = useChainQuery(['account-quota', account], (chain) => accountQuota(chain, account));
  return (
    <Stats>
      <Stat label="Space used" note={formatCount(bytes, 'byte')}>
        {formatSize(bytes)}
      </Stat>
      {children}
      {quota && <QuotaStat label="Quota" used={bytes} quota={quota} />}
    </Stats>
  );
}

function PaidSpace(): ReactNode {
  const prices = useNetworkInfo();
  const outlook = useForecast();
  const bytes = outlook.forecast?.storedBytes;
  const runsOut = <RunsOutStat {...outlook} />;
  if (bytes === undefined) return <Stats>{runsOut}</Stats>;
  return (
    <SpaceStats bytes={bytes}>
      <Stat label="Monthly cost" note="30 days at today’s price">
        {costText(prices, bytes)}
      </Stat>
      {runsOut}
    </SpaceStats>
  );
}

/** No date depends on it, so the files are not counted. */
function FreeSpace(): ReactNode {
  const client = useClient();
  const query = useChainQuery(
    ['account-usage', client.account],
    (chain) => accountUsage(chain, client.account, () => listContainers(client)),
    { refetchInterval: 60_000 },
  );
  return (
    <ChainData query={query} what="The space that you use">
      {(bytes) => <SpaceStats bytes={bytes} />}
    </ChainData>
  );
}

export function Spending(): ReactNode {
  const free = monthlyCost(useNetworkInfo()) === 0n;
  return (
    <Section
      title="Storage"
      description={free ? 'It is free on this network.' : 'Over all your containers. Every copy counts.'}
    >
      {free ? <FreeSpace /> : <PaidSpace />}
    </Section>
  );
}

export function Prices({ balance }: { balance?: bigint }): ReactNode {
  const prices = useNetworkInfo();
  useFreshPrices();
  const [trial, setTrial] = useState({ gib: 10, copies: 2 });
  const bytes = BigInt(trial.gib * trial.copies) << 30n;
  const runsOutAt = balance ? forecastOf(prices, balance, bytes)?.runsOutAt : undefined;
  const choice = (
    key: keyof typeof trial,
    label: string,
    values: number[],
    text: (value: number) => string,
  ) => (
    <Select
      aria-label={label}
      className="w-auto!"
      value={trial[key]}
      onValue={(value) => setTrial({ ...trial, [key]: Number(value) })}
      options={values.map((value) => [value, text(value)])}
    />
  );
  return (
    <Section title="Prices">
      <div className="card divide-y">
        <Facts
          className="p-3 tabular-nums"
          rows={[
            ['A container', useContainerFee(false).text],
            ['With a registered name', useContainerFee(true).text],
            ['1 GiB for 30 days', costText(prices, 1n << 30n)],
          ]}
        />
        <div className="flex flex-wrap items-center gap-2 p-3">
          Keeping {choice('gib', 'Size to estimate', TRIAL_GIB, (gib) => formatSize(gib * 2 ** 30))} in
          {choice('copies', 'Copies to estimate', TRIAL_COPIES, (count) =>
            formatCount(count, 'copy', 'copies'),
          )}
          <span role="status">
            costs <strong className="tabular-nums">{costText(prices, bytes)}</strong> a month.
            {runsOutAt !== undefined && ` Your balance would run out ${whenText(runsOutAt)}.`}
          </span>
        </div>
      </div>
    </Section>
  );
}
