import type { ReactNode } from 'react';
import { missesNextCharge, runsOutSoon } from '../../chain/forecast.ts';
import { Stat } from '../../ui/stats.tsx';
import type { ForecastState } from './use-forecast.ts';
import { dateText, ERASURE_FOLLOWS } from './wording.ts';

function figureOf({ forecast, unknown }: ForecastState): [value: ReactNode, note?: string] {
  if (!forecast) return unknown ? ['Not known', unknown] : ['…'];
  if (forecast.runsOutAt === undefined) return ['—', 'Nothing is being charged'];
  const date = missesNextCharge(forecast) ? 'Now' : (dateText(forecast.runsOutAt) ?? 'In over 100 years');
  return runsOutSoon(forecast)
    ? [<span className="text-danger">{date}</span>, ERASURE_FOLLOWS]
    : [date, 'If nothing changes'];
}

export function RunsOutStat(outlook: ForecastState): ReactNode {
  const [value, note] = figureOf(outlook);
  return (
    <Stat label="Balance runs out" note={note}>
      {value}
    </Stat>
  );
}
