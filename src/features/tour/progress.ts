import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import * as v from 'valibot';
import { createStore, persistedStore } from '../../lib/store.ts';
import { destinationOf } from '../../neofs/tokens/destination.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useClient, useScope } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import type { Wallet } from '../../wallet/wallet.ts';

const Progress = v.partial(
  v.object({
    /** The step on show. */
    step: v.pipe(v.number(), v.integer(), v.minValue(0)),
    containerId: v.string(),
    file: v.object({ objectId: v.string(), path: v.string() }),
    link: v.string(),
    wasRead: v.boolean(),
  }),
);

/** What the steps have made so far. All else that they show is read from the network. */
type Progress = v.InferOutput<typeof Progress>;

/** The wallet that step 1 paired, until step 2 signs in with it. */
export const connectedWallet = createStore<Wallet | undefined>(undefined);

/** By nodes and account, since the link's token must not go to other nodes than it was made for. */
const made = persistedStore<Record<string, Progress>>('tour', 1, {}, (stored) =>
  v.parse(v.record(v.string(), Progress), stored),
);

export const forgetProgress = (): void => made.set({});

export function useProgress(): { made: Progress; add: (more: Progress) => void; clear: () => void } {
  const { kind, address } = useAccount();
  const key = JSON.stringify([destinationOf(useClient().connection), kind === 'wallet' && address]);
  return {
    made: useStore(made)[key] ?? {},
    add: (more) => made.update((all) => ({ ...all, [key]: { ...all[key], ...more } })),
    clear: () => made.update((all) => ({ ...all, [key]: {} })),
  };
}

/** Reads what a step shows of `subject`, once that has been made. */
export function useResult<T>(
  step: string,
  subject: string | false | undefined,
  read: (subject: string) => Promise<T>,
): UseQueryResult<T> {
  return useQuery({
    queryKey: [...useScope(), 'tour', step, subject],
    queryFn: subject ? () => read(subject) : skipToken,
    staleTime: Infinity,
  });
}
