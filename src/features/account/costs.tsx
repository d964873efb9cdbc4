import { type ReactNode, useState } from 'react';
import { balanceLifetime, monthlyCost } from '../../chain/costs.ts';
import { formatGas } from '../../chain/gas.ts';
import { accountQuota, accountUsage } from '../../chain/usage.ts';
import { listContainers } from '../../neofs/containers/read.ts';
import type { NetworkInfo } from '../../neofs/network/info.ts';
import { useChainQuery } from '../../shared/network/chain.ts';
import { ChainData } from '../../shared/network/chain-data.tsx';
import { useClient, useNetworkInfo } from '../../shared/network/client.ts';
import { Select } from '../../ui/field.tsx';
import { formatCount, formatDuration, formatSize } from '../../ui/format.ts';
import { Facts, Section } from '../../ui/page.tsx';
import { QuotaStat } from '../../ui/quota-stat.tsx';
import { Stat, Stats } from '../../ui/stats.tsx';
import { useContainerFee, useFreshPrices } from './money.ts';

const CENTURY_MS = 100 * 365.25 * 86_400_000;
const TRIAL_GIB = [1, 10, 100, 1024, 10_240];
const TRIAL_COPIES = [1, 2, 3, 4];

function costText(prices: NetworkInfo, bytes: bigint): string {
  const cost = monthlyCost(prices, bytes);
  return cost === undefined ? 'Not known' : formatGas(cost);
}

/** Undefined while the bytes cost nothing. */
function lifetimeText(prices: NetworkInfo, bytes: bigint, balance?: bigint): string | undefined {
  const ms = balance === undefined ? undefined : balanceLifetime(prices, bytes, balance);
  if (ms === undefined) return undefined;
  if (ms < prices.epochSeconds * 1000) return 'less than an epoch';
  return ms > CENTURY_MS ? 'over 100 years' : `about ${formatDuration(ms / 1000)}`;
}

export function Spending({ balance }: { balance?: bigint }): ReactNode {
  const client = useClient();
  const prices = useNetworkInfo();
  const query = useChainQuery(
    ['account-usage', client.account],
    (chain) =>
      Promise.all([
        accountUsage(chain, client.account, () => listContainers(client)),
        accountQuota(chain, client.account),
      ]),
    { refetchInterval: 60_000 },
  );
  return (
    <Section
      title="Storage"
      description="As the nodes last reported it, up to an epoch ago. Every copy counts."
    >
      <ChainData query={query} what="The space that you use, and so its cost,">
        {([bytes, quota]) => {
          const lifetime = lifetimeText(prices, bytes, balance);
          return (
            <Stats>
              <Stat label="Space used" note={formatCount(bytes, 'byte')}>
                {formatSize(bytes)}
              </Stat>
              <Stat label="Monthly cost" note="30 days at today’s price">
                {costText(prices, bytes)}
              </Stat>
              <Stat label="Balance lasts" note={lifetime ? 'If nothing changes' : 'Nothing is being charged'}>
                <span className="block first-letter:uppercase">{lifetime ?? '—'}</span>
              </Stat>
              {quota && <QuotaStat label="Quota" used={bytes} quota={quota} />}
            </Stats>
          );
        }}
      </ChainData>
    </Section>
  );
}

export function Prices({ balance }: { balance?: bigint }): ReactNode {
  const prices = useNetworkInfo();
  useFreshPrices();
  const [trial, setTrial] = useState({ gib: 10, copies: 2 });
  const bytes = BigInt(trial.gib * trial.copies) << 30n;
  const lifetime = lifetimeText(prices, bytes, balance);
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
            {lifetime && ` Your balance would last ${lifetime}.`}
          </span>
        </div>
      </div>
    </Section>
  );
}
