import type { LoggedCall } from '../inspect/log/call-log.ts';
import { createStore } from '../lib/store.ts';
import type { NeoFSError } from '../neofs/errors.ts';

/** A code, with whatever is known of the call that got it. A `NeoFSError` fits as it is. */
export type ShownStatus = Pick<NeoFSError, 'code'> &
  Partial<Pick<NeoFSError, 'nodeMessage' | 'details' | 'buriedCode' | 'flavour' | 'callId'>> & {
    /** Its reply is decoded only when the status is opened. */
    call?: LoggedCall;
  };

/** The status whose place on the map is open over the page. It outlives its chip, whose row may scroll away. */
export const openedStatus = createStore<ShownStatus | undefined>(undefined);
