import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { BALANCE_DECIMALS, formatGas, parseGas } from '../../chain/gas.ts';
import { parseSize } from '../../lib/quantities.ts';
import type { SandboxState } from '../../lib/sandbox-controls.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { useAccount } from '../../shared/account/account.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { Field, Input } from '../../ui/field.tsx';
import { formatNumber, formatSize } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { ControlForm } from './control-form.tsx';
import { FaultForm, PendingFaults } from './faults.tsx';
import { FeesForm, StoragePriceForm } from './fees-form.tsx';
import { NodeStates } from './node-states.tsx';
import { control, useSandboxState } from './sandbox-state.ts';

const REFRESH_MS = 2000;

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
      <FeesForm fees={state} />
      <StoragePriceForm rate={state.basicIncomeRate} />
      <ControlForm
        title="Maximum object size"
        description={`Now ${formatSize(maxObjectSize)}. A larger file is split into parts.`}
        action="Set the size"
        onSubmit={async (field) => {
          await control('settings', { maxObjectSize: Number(parseSize(field('size'))) });
          return 'The size is set';
        }}
      >
        <Field label="Size" className="w-32">
          <Input name="size" placeholder="1 MiB" />
        </Field>
      </ControlForm>
      <ControlForm
        title="Latency"
        description={`Each call now waits ${formatNumber(latencyMs)} ms.`}
        action="Set the latency"
        onSubmit={(field) =>
          control('settings', { latencyMs: Number(field('ms')) }).then(() => 'The latency is set')
        }
      >
        <Field label="Milliseconds" className="w-32">
          <Input name="ms" inputMode="numeric" defaultValue={latencyMs} />
        </Field>
      </ControlForm>
      <ControlForm
        title="Scan limit"
        description={`A search gives up after ${formatNumber(scanLimit)} misses in a row, which a real node counts as a shard error. Searches that gave up: ${formatNumber(searchesAtScanLimit)}.`}
        action="Set the limit"
        onSubmit={(field) =>
          control('settings', { scanLimit: Number(field('limit')) }).then(() => 'The scan limit is set')
        }
      >
        <Field label="Index entries" className="w-32">
          <Input name="limit" inputMode="numeric" defaultValue={scanLimit} />
        </Field>
      </ControlForm>
      <ControlForm
        title="Maintenance"
        description={
          maintenance
            ? 'It is on: object calls answer 1027.'
            : 'It is off. When on, object calls answer 1027.'
        }
        action={maintenance ? 'Leave maintenance' : 'Enter maintenance'}
        onSubmit={() =>
          control('settings', { maintenance: !maintenance }).then(
            () => `Maintenance is ${maintenance ? 'off' : 'on'}`,
          )
        }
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
