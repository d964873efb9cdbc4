import { useQuery } from '@tanstack/react-query';
import { type Forecast, forecastOf } from '../../chain/forecast.ts';
import { balanceUnits } from '../../chain/gas.ts';
import { UnknownSizeError } from '../../chain/stored-size.ts';
import { useBalance, useChainUrl } from '../network/chain.ts';
import { useClient, useNetworkInfo, useScope } from '../network/client.ts';
import { storedBytesQuery } from './stored-bytes.ts';

const BALANCE_REFRESH_MS = 30_000;

/** Neither is set while it loads. */
export interface ForecastState {
  forecast?: Forecast;
  /** Why there is no forecast, as a sentence. */
  unknown?: string;
}

/** When the account's own balance runs out. */
export function useForecast(): ForecastState {
  const client = useClient();
  const prices = useNetworkInfo();
  const balance = useBalance(client.account, BALANCE_REFRESH_MS);
  const bytes = useQuery(storedBytesQuery(client, [...useScope(), useChainUrl()]));
  if (balance.isError) return { unknown: 'The balance could not be read.' };
  if (bytes.isError) {
    const { error } = bytes;
    const explained = error instanceof UnknownSizeError && !error.cause;
    return { unknown: explained ? error.message : 'One of your containers could not be listed.' };
  }
  if (!balance.isSuccess || !bytes.isSuccess) return {};
  const forecast = forecastOf(prices, balanceUnits(balance.data), bytes.data, balance.dataUpdatedAt);
  return forecast ? { forecast } : { unknown: 'The network does not say how often it charges.' };
}
