import type { LoggedCall } from '../../inspect/log/call-log.ts';
import { createStore } from '../../lib/store.ts';

export const drawerOpen = createStore(false);
/** Shared by the drawer and the inspector's page. The call is kept whole, since the log may drop it. */
export const selectedCallStore = createStore<LoggedCall | undefined>(undefined);
