import * as v from 'valibot';
import { createStore, persistedStore } from '../../lib/store.ts';

const text = v.optional(v.string());
const digits = v.optional(v.pipe(v.string(), v.digits()));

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
  user: text,
  /** Unset for a link that has no token. */
  lastEpoch: digits,

  // Version 1 has none of the rest.
  /** The object that a short link is kept in. Deleting it withdraws the link. */
  objectId: text,
  hasPassword: v.optional(v.boolean()),
  withdrawn: v.optional(v.boolean()),
  /** For a link with no object: it got a record, which is not put again once another device has removed it. */
  recorded: v.optional(v.boolean()),
  /** What was chosen in the list. For an upload link, the folder that it fills. */
  sources: v.optional(v.array(v.object({ path: text, objectId: text, owner: text }))),
  /** The files that it names, by their paths within the link. */
  files: v.optional(v.array(v.object({ objectId: v.string(), path: v.string() }))),
  upload: v.optional(v.object({ title: v.string(), folder: v.string(), maxBytes: digits })),
});
export type MadeLink = v.InferOutput<typeof MadeLink>;

export const madeLinks = persistedStore<MadeLink[]>('links', 2, [], (stored) =>
  (stored as unknown[]).filter((link) => v.is(MadeLink, link)),
);

export const updateLink = ({ path }: MadeLink, changes: Partial<MadeLink>): void =>
  madeLinks.update((all) => all.map((link) => (link.path === path ? { ...link, ...changes } : link)));

/** The link whose successor the person has asked for after an edit. `atOnce`: no term of it needs typing again. */
export const renewal = createStore<{ link: MadeLink; atOnce: boolean } | undefined>(undefined);
