import { checkHealth, type HealthReport } from '../../files/health/check.ts';
import { createStore } from '../../lib/store.ts';
import type { Transfer } from '../../queue/transfer.ts';
import { onSignOut } from '../../shared/account/account.ts';
import { containerName, type OpenContainer } from '../../shared/container/open-container.tsx';
import { transfersInUse } from '../../shared/transfers/requests.ts';
import { transferQueue } from '../../shared/transfers/transfer-queue.ts';

/** It changes in place while it runs, and the queue's view tells when to look. */
export interface Check {
  transfer: Transfer;
  share?: number;
  report?: HealthReport;
  endedAt?: number;
}

/** The latest check of each container, by its scope. */
export const checks = createStore<Record<string, Check | undefined>>({});

export function startCheck({ client, containerId, info, scope }: OpenContainer): void {
  const checking = client.doing('Check the files').with({ bulk: true });
  const state: Omit<Check, 'transfer'> = {};
  const [transfer] = transferQueue.add([
    {
      action: 'check',
      lane: 'checks',
      name: containerName(info),
      async run(running) {
        state.report = await checkHealth(checking, containerId, running.attempt, (activity, share) => {
          running.activity = activity;
          state.share = share;
        });
        state.endedAt = Date.now();
      },
    },
  ]) as [Transfer];
  transfersInUse.set(true);
  checks.update((all) => ({ ...all, [scope.join()]: Object.assign(state, { transfer }) }));
}

onSignOut(() => checks.set({}));
