import { createStore } from '../../lib/store.ts';

/** The tree path of a row that the cursor goes to once a list has it: what was just made, renamed or left. */
export const cursorWish = createStore<string | undefined>(undefined);
