import { createStore } from '../../lib/store.ts';

/** The ID of the key that is being backed up. */
export const backingUp = createStore<string | undefined>(undefined);
/** The ID of the one account to forget, or true for all of them. */
export const signingOut = createStore<string | true | undefined>(undefined);
