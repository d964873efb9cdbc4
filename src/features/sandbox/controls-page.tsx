import { useMutation } from '@tanstack/react-query';
import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { BALANCE_DECIMALS, formatGas, MAIN_CHAIN_DECIMALS, parseGas } from '../../chain/gas.ts';
import { parseSize } from '../../lib/quantities.ts';
import type { ControlBody, NodeState, SandboxState } from '../../lib/sandbox-controls.ts';
import { messageOf } from '../../neofs/errors.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { useAccount } from '../../shared/account/account.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useSandboxState } from '../../shared/network/sandbox.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { Field, FieldError, Input, Select } from '../../ui/field.tsx';
import { formatNumber, formatSize } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { control } from './control.ts';
import { ControlForm } from './control-form.tsx';
import { FaultForm, PendingFaults } from './faults.tsx';

const REFRESH_MS = 2000;

const FEES = [
  ['containerFee', 'Container', BALANCE_DECIMALS],
  ['containerAliasFee', 'Its name', BALANCE_DECIMALS],
  ['withdrawFee', 'Withdrawal', MAIN_CHAIN_DECIMALS],
] as const;

const plainGas = (units: number, decimals = BALANCE_DECIMALS): string =>
  (units / 10 ** decimals).toFixed(decimals).replace(/\.?0+$/, '');

const change = (settings: ControlBody<'settings'>, confirmation: string): Promise<string> =>
  control('settings', settings).then(() => confirmation);

const typedUnits = (text: string, decimals = BALANCE_DECIMALS): number =>
  Number(parseGas(text, decimals, 'en'));

const NODE_STATES: Record<NodeState, string> = { up: 'Up', stopped: 'Stopped', unmapped: 'Off the map' };

function NodeStates({ states }: { states: NodeState[] }): ReactNode {
  const { mutate, error } = useMutation({ mutationFn: (body: ControlBody<'node'>) => control('node', body) });
  return (
    <section aria-label="Nodes" className="grid gap-x-6 gap-y-2 p-4 md:grid-cols-[15rem_1fr]">
      <div>
        <h2 className="font-semibold">Nodes</h2>
        <p className="text-xs text-muted">One that is away keeps its objects, and misses deletions.</p>
      </div>
      <div className="min-w-0 space-y-2">
        <div className="flex flex-wrap gap-2">
          {states.map((state, index) => (
            <Field key={index} label={`Node ${index}`} className="w-32">
              <Select
                value={state}
                onValue={(value) => mutate({ index, state: value as NodeState })}
                options={Object.entries(NODE_STATES)}
              />
            </Field>
          ))}
        </div>
        {error && <FieldError>{messageOf(error)}</FieldError>}
      </div>
    </section>
  );
}

function Controls({ state }: { state: SandboxState }): ReactNode {
  const { epoch, maxObjectSize, maintenance, latencyMs, scanLimit, searchesAtScanLimit } = state;
  const { kind, address } = useAccount();
  return (
    <div className="card divide-y">
      {state.nodes.length > 1 && <NodeStates states={state.nodes} />}
      <ControlForm
        title="Epoch"
        description={`This is epoch ${formatNumber(epoch)}. Objects, locks and tokens expire by it.`}
        action="Advance"
        onSubmit={(field) =>
          control('epoch', { count: Number(field('count')) }).then(() => 'The epoch has advanced')
        }
      >
        <Field label="Epochs" className="w-24">
          <Input name="count" inputMode="numeric" defaultValue="1" />
        </Field>
      </ControlForm>
      <ControlForm
        title="Play money"
        description="It pays for storage and the fees below."
        action="Credit"
        onSubmit={async (field) => {
          const units = parseGas(field('amount'), BALANCE_DECIMALS);
          await control('credit', { address: parseOwner(field('address')), units: String(units) });
          return `Credited ${formatGas(units)}`;
        }}
      >
        <Field label="Address" className="w-72">
          <Input
            key={address}
            mono
            name="address"
            placeholder="N…"
            defaultValue={kind === 'guest' ? '' : address}
          />
        </Field>
        <Field label="GAS" className="w-24">
          <Input name="amount" inputMode="decimal" defaultValue="100" />
        </Field>
      </ControlForm>
      <ControlForm
        title="Fees"
        description="In GAS, for each of seven Alphabet nodes."
        action="Set the fees"
        onSubmit={(field) => {
          const typed = FEES.map(([name, , decimals]) => [name, typedUnits(field(name), decimals)] as const);
          return change(Object.fromEntries(typed), 'The fees are set');
        }}
      >
        {FEES.map(([name, label, decimals]) => (
          <Field key={name} label={label} className="w-24">
            <Input name={name} inputMode="decimal" defaultValue={plainGas(state[name], decimals)} />
          </Field>
        ))}
      </ControlForm>
      <ControlForm
        title="Storage price"
        description="Charged each epoch for every copy. An unpaid container is soon erased."
        action="Set the price"
        onSubmit={(field) => change({ basicIncomeRate: typedUnits(field('rate')) }, 'The price is set')}
      >
        <Field label="GAS per GiB" className="w-32">
          <Input name="rate" inputMode="decimal" defaultValue={plainGas(state.basicIncomeRate)} />
        </Field>
      </ControlForm>
      <ControlForm
        title="Maximum object size"
        description={`Now ${formatSize(maxObjectSize)}. A larger file is split into parts.`}
        action="Set the size"
        onSubmit={(field) => change({ maxObjectSize: Number(parseSize(field('size'))) }, 'The size is set')}
      >
        <Field label="Size" className="w-32">
          <Input name="size" placeholder="1 MiB" />
        </Field>
      </ControlForm>
      <ControlForm
        title="Latency"
        description={`Each call now waits ${formatNumber(latencyMs)} ms.`}
        action="Set the latency"
        onSubmit={(field) => change({ latencyMs: Number(field('ms')) }, 'The latency is set')}
      >
        <Field label="Milliseconds" className="w-32">
          <Input name="ms" inputMode="numeric" defaultValue={latencyMs} />
        </Field>
      </ControlForm>
      <ControlForm
        title="Scan limit"
        description={`A search gives up after ${formatNumber(scanLimit)} misses in a row, which a real node counts as a shard error. Searches that gave up: ${formatNumber(searchesAtScanLimit)}.`}
        action="Set the limit"
        onSubmit={(field) => change({ scanLimit: Number(field('limit')) }, 'The scan limit is set')}
      >
        <Field label="Index entries" className="w-32">
          <Input name="limit" inputMode="numeric" defaultValue={scanLimit} />
        </Field>
      </ControlForm>
      <ControlForm
        title="Maintenance"
        description={`It is ${maintenance ? 'on:' : 'off. When on,'} object calls answer 1027.`}
        action={maintenance ? 'Leave maintenance' : 'Enter maintenance'}
        onSubmit={() => change({ maintenance: !maintenance }, `Maintenance is ${maintenance ? 'off' : 'on'}`)}
      />
      <FaultForm state={state} />
    </div>
  );
}

function Sandbox(): ReactNode {
  const { data, error, refetch } = useSandboxState(REFRESH_MS);
  if (!data) return error ? <ErrorCard error={error} onRetry={() => void refetch()} /> : <Skeleton />;
  return (
    <>
      <p className="text-muted">
        It answers as {data.release === 'FrostFS' ? 'FrostFS does' : `neofs-node ${data.release} does`}.{' '}
        {data.nodes.length === 1 && 'Its map shows eight nodes, but it stores one copy of each file. '}
        Of these settings, only the epoch, balances and object size outlast a restart.
      </p>
      <PendingFaults faults={data.faults} />
      <Controls state={data} />
    </>
  );
}

export default function ControlsPage(): ReactNode {
  return (
    <Page title="Sandbox" description="A practice network on this machine.">
      {getConfig().sandbox ? (
        <Sandbox />
      ) : (
        <EmptyState icon={FlaskConical} title="There is no sandbox here">
          It runs when NeoFS Explorer is started with no --node.
        </EmptyState>
      )}
    </Page>
  );
}
