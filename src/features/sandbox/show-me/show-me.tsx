import { useMutation } from '@tanstack/react-query';
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { statusOfCall } from '../../../inspect/log/reason.ts';
import { featureLabel } from '../../../neofs/capabilities.ts';
import { hasStatus, UnsupportedError } from '../../../neofs/errors.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { getClient } from '../../../shared/network/client.ts';
import { askSandbox, useIsOnSandbox } from '../../../shared/network/sandbox.ts';
import type { SlotProps } from '../../../shared/shell/extension.ts';
import { drawerOpen, selectedCallStore } from '../../../shared/shell/traffic-drawer.ts';
import { Button } from '../../../ui/button.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { CallStatus } from '../../../ui/status-chip.tsx';
import { control } from '../control.ts';
import { type Example, EXAMPLES } from './examples.ts';
import { runExample } from './run-example.ts';

/** In 10⁻¹² GAS. It is more than the highest fee that the controls can set. */
const AMPLE_FUNDS = 10n ** 16n;
const LOCK_SECONDS = 8;
/** From forming a locked container to asking for its removal, with one to spare. */
const CALLS_UNDER_LOCK = 5;

async function callFor(code: number, example: Example): Promise<LoggedCall> {
  const [client, { samples, containerFee, latencyMs }] = await Promise.all([
    getClient(),
    askSandbox('state'),
  ]);
  const lacking = example.needs?.find((feature) => !client.capabilities[feature]);
  if (lacking) throw new UnsupportedError(`The sandbox plays a node that lacks: ${featureLabel(lacking)}.`);
  const fund = (address: string) => control('credit', { address, units: String(AMPLE_FUNDS) });
  const { call } = await runExample(client.doing(`Show status ${code}`), example, {
    sampleId: samples[0],
    lockSeconds: LOCK_SECONDS + Math.ceil((CALLS_UNDER_LOCK * latencyMs) / 1000),
    fund: containerFee > 0 ? fund : undefined,
  });
  return call;
}

export default function ShowMe({ code, onAnswer }: SlotProps['status.example']): ReactNode {
  const example = EXAMPLES[code];
  const { mutate, data, error, isPending } = useMutation({
    mutationFn: (chosen: Example) => callFor(code, chosen),
  });
  if (!useIsOnSandbox() || !example) return undefined;

  function show(call: LoggedCall): void {
    selectedCallStore.set(call);
    drawerOpen.set(true);
    const status = statusOfCall(call);
    if (hasStatus(status, code)) onAnswer(status);
  }

  return (
    <div className="space-y-2 border-t pt-3">
      <div className="flex items-start gap-3">
        <Button
          variant="primary"
          icon={Play}
          busy={isPending}
          onClick={() => mutate(example, { onSuccess: show })}
        >
          Show me
        </Button>
        <p className="self-center text-xs text-muted">
          {example.does}{' '}
          {example.staged && 'No request can cause this code, so the sandbox stages it for this one call.'}
        </p>
      </div>
      {data && !hasStatus(statusOfCall(data), code) && (
        <Notice tone="warn" actions={<CallStatus call={data} />}>
          This call got another answer. The sandbox may have a fault set, or play an older node.
        </Notice>
      )}
      <ErrorCard error={error} />
    </div>
  );
}
