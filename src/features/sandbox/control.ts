import { matchQuery } from '@tanstack/react-query';
import * as v from 'valibot';
import { InputError } from '../../lib/input.ts';
import { type ControlBody, type ControlName, CONTROLS } from '../../lib/sandbox-controls.ts';
import { forgetNetworkInfo } from '../../neofs/network/info.ts';
import { getClient } from '../../shared/network/client.ts';
import { checkEndpoints } from '../../shared/network/current-network.ts';
import { askSandbox, SANDBOX_KEY } from '../../shared/network/sandbox.ts';
import { queryClient } from '../../shared/shell/query-client.ts';

export async function control<Name extends ControlName>(name: Name, body: ControlBody<Name>): Promise<void> {
  const { issues } = v.safeParse(CONTROLS[name], body);
  if (issues) throw new InputError(issues[0].message);
  queryClient.setQueryData(
    SANDBOX_KEY,
    await askSandbox(name, { method: 'POST', body: JSON.stringify(body) }),
  );
  // Refetching now would use up the fault before the tester has seen it.
  if (name === 'fault') return;
  // With every node away there may be no client.
  await getClient().then(forgetNetworkInfo, () => {});
  void queryClient.invalidateQueries({ predicate: (query) => !matchQuery({ queryKey: SANDBOX_KEY }, query) });
  void checkEndpoints();
}
