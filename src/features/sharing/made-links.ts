import * as v from 'valibot';
import { persistedStore } from '../../lib/store.ts';

const MadeLink = v.object({
  network: v.string(),
  containerId: v.string(),
  /** Who made it. */
  account: v.string(),
  label: v.string(),
  /** Within the app, with its token if it has one. */
  path: v.string(),
  madeAt: v.number(),
  /** The one account that may use it. */
  user: v.optional(v.string()),
  /** Unset for a link that has no token. */
  lastEpoch: v.optional(v.pipe(v.string(), v.digits())),
});
export type MadeLink = v.InferOutput<typeof MadeLink>;

export const madeLinks = persistedStore<MadeLink[]>('links', 1, [], (stored) =>
  (stored as unknown[]).filter((link) => v.is(MadeLink, link)),
);
