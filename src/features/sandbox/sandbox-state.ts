import { matchQuery, useQuery, type UseQueryResult } from '@tanstack/react-query';
import * as v from 'valibot';
import { InputError } from '../../lib/input.ts';
import {
  type ControlBody,
  type ControlName,
  CONTROLS,
  type SandboxState,
} from '../../lib/sandbox-controls.ts';
import { forgetNetworkInfo } from '../../neofs/network/info.ts';
import { getClient } from '../../shared/network/client.ts';
import { checkEndpoints } from '../../shared/network/current-network.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { queryClient } from '../../shared/shell/query-client.ts';

const QUERY_KEY = ['sandbox'];

async function ask(name: string, init?: RequestInit): Promise<SandboxState> {
  const response = await fetch(`${getConfig().sandbox?.controls}/${name}`, init);
  if (!response.ok) throw new InputError(await response.text());
  return (await response.json()) as SandboxState;
}

export const useSandboxState = (refetchInterval?: number): UseQueryResult<SandboxState> =>
  useQuery({ queryKey: QUERY_KEY, queryFn: ({ signal }) => ask('state', { signal }), refetchInterval });

export async function control<Name extends ControlName>(name: Name, body: ControlBody<Name>): Promise<void> {
  const { issues } = v.safeParse(CONTROLS[name], body);
  if (issues) throw new InputError(issues[0].message);
  queryClient.setQueryData(QUERY_KEY, await ask(name, { method: 'POST', body: JSON.stringify(body) }));
  // Refetching now would use up the fault before the tester has seen it.
  if (name === 'fault') return;
  // With every node away there may be no client.
  await getClient().then(forgetNetworkInfo, () => {});
  void queryClient.invalidateQueries({ predicate: (query) => !matchQuery({ queryKey: QUERY_KEY }, query) });
  void checkEndpoints();
}
