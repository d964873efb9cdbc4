import { forecastOf } from '../../../chain/forecast.ts';
import { balanceUnits } from '../../../chain/gas.ts';
import { paidBytes } from '../../../chain/stored-size.ts';
import type { Plan } from '../../../files/planning/plan.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { recentContainer } from '../../../neofs/containers/read.ts';
import { getBalance } from '../../../neofs/network/info.ts';
import { storedBytes } from '../../../shared/money/stored-bytes.ts';
import { ERASURE_FOLLOWS, whenText } from '../../../shared/money/wording.ts';
import { getClient, getNetworkKey, lastKnownNetworkInfo } from '../../../shared/network/client.ts';
import { needsAsking } from './upload-caution.ts';

/** By network and account. */
const asked = new Map<string, { plan: Plan; runsOutAt: number; agreedBefore?: number }>();

/** What a plan adds to the account's own bill, by container. A move frees its source. */
async function addedBytes(client: NeoFSClient, { steps }: Plan, queued: number): Promise<bigint> {
  const sizes = new Map<string, number>();
  const add = (id: string, size: number): unknown => sizes.set(id, (sizes.get(id) ?? 0) + size);
  for (const step of steps) {
    if ('size' in step) add(step.containerId, step.size);
    if (step.kind === 'copy' && step.removes) add(step.source.containerId, -step.size);
  }
  let total = 0n;
  let unplaced = queued;
  for (const [id, size] of sizes) {
    if (size === 0 || (await recentContainer(client, id)).owner !== client.account) continue;
    // The queue does not say where its files go, so they count as going to the same container.
    total += await paidBytes(client, id, BigInt(size > 0 ? size + unplaced : size));
    if (size > 0) unplaced = 0;
  }
  return total;
}

/** The code for transfers is imported on use, so that a notice above a list does not load it. */
async function queuedBytes(): Promise<number> {
  const { transferQueue } = await import('../../../shared/transfers/transfer-queue.ts');
  return transferQueue.view
    .get()
    .transfers.filter((each) => each.is('queued', 'running', 'retrying', 'paused'))
    .reduce((sum, { work, size = 0 }) => sum + (['upload', 'copy'].includes(work.action) ? size : 0), 0);
}

async function cautionsFor(plan: Plan): Promise<string[]> {
  const [client, network, prices] = await Promise.all([getClient(), getNetworkKey(), lastKnownNetworkInfo()]);
  const added = await addedBytes(client, plan, await queuedBytes());
  if (added <= 0n) return [];
  const [balance, stored] = await Promise.all([
    getBalance(client, client.account).then(balanceUnits),
    storedBytes(client).catch(() => undefined),
  ]);
  const before = stored === undefined ? undefined : forecastOf(prices, balance, stored);
  // Where what is stored is not known, the new files alone may settle it.
  const after = forecastOf(prices, balance, (stored ?? 0n) + added);
  const key = `${network}/${client.account}`;
  const { agreedPlans } = await import('../../../shared/transfers/questions.ts');
  const last = asked.get(key);
  const agreedBefore = last && agreedPlans.has(last.plan) ? last.runsOutAt : last?.agreedBefore;
  if (after?.runsOutAt === undefined || !needsAsking({ before, after }, agreedBefore)) return [];
  asked.set(key, { plan, runsOutAt: after.runsOutAt, agreedBefore });
  const bound = before || after.runsOutAt <= Date.now() ? '' : ' at the latest';
  return [`With this, your balance runs out ${whenText(after.runsOutAt)}${bound}. ${ERASURE_FOLLOWS}`];
}

/** Warns of a change that brings the end of the balance near. Figures that cannot be had never hold a change up. */
export const advise = (plan: Plan): Promise<string[]> => cautionsFor(plan).catch(() => []);
