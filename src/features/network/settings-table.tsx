import type { ReactNode } from 'react';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { formatNumber } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { describeSettings } from './settings.ts';

export function SettingsTable(): ReactNode {
  const info = useNetworkInfo();
  const rows = [
    ...describeSettings(info),
    { key: 'Magic number', value: String(info.magic), meaning: 'Names the network’s chain.', raw: '' },
    {
      key: 'Block time',
      value: `${formatNumber(info.msPerBlock)} ms`,
      meaning: 'The least that a change to a container takes.',
      raw: '',
    },
  ];
  return (
    <Section title="Configuration">
      <dl className="card divide-y">
        {rows.map(({ key, value, meaning, raw }, index) => (
          <div key={index} className="grid gap-x-4 px-3 py-2 wrap-anywhere lg:grid-cols-[13rem_15rem_1fr]">
            <dt className="font-medium">
              <VisibleText text={key} />
            </dt>
            <dd className="tabular-nums" title={raw && `As sent: ${raw}`}>
              {value}
            </dd>
            <dd className="text-muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}
