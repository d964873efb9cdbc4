import { createStore } from '../../lib/store.ts';
import type { ContainerInfo } from '../../neofs/containers/read.ts';
import type { NeoFSError } from '../../neofs/errors.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { onSignOut } from '../../shared/account/account.ts';
import { useScope } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import type { Wallet } from '../../wallet/wallet.ts';

/** What the steps have made so far. */
export interface Made {
  container?: ContainerInfo;
  object?: VerifiedHeader;
  bearer?: BearerToken;
  reading?: { refusal?: NeoFSError; checks: VerifiedHeader['checks']; size: number };
}

/** The wallet that step 1 paired, until step 2 signs in with it. */
export const connectedWallet = createStore<Wallet | undefined>(undefined);

/** By network and account. It outlives the view, so that a presenter can look around and come back. */
const made = createStore<Record<string, Made>>({});
onSignOut(() => made.set({}));

export function useMade(): { made: Made; add: (more: Made) => void; clear: () => void } {
  const key = useScope().join();
  return {
    made: useStore(made)[key] ?? {},
    add: (more) => made.update((all) => ({ ...all, [key]: { ...all[key], ...more } })),
    clear: () => made.update((all) => ({ ...all, [key]: {} })),
  };
}
