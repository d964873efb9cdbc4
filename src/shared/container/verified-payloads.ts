import { createStore } from '../../lib/store.ts';

/** The IDs of the objects that a preview on this page has read whole and verified. */
export const verifiedPayloads = createStore<readonly string[]>([]);
