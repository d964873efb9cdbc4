import * as v from 'valibot';
import { persistedStore } from '../lib/store.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';

const KEPT_MS = 30 * 86_400_000;

const EntrySchema = v.object({
  /** The same for a file of the same size, chosen for the same place by the same key. */
  key: v.string(),
  /** The network and the signing key. */
  scope: v.string(),
  containerId: v.string(),
  /** A tree path. */
  path: v.string(),
  size: v.number(),
  partSize: v.pipe(v.number(), v.minValue(1)),
  /** The root's draft header in Base64. With the file's bytes it fixes the ID of every part. Empty once removal has begun, since a removed ID cannot be stored again. */
  draft: v.string(),
  /** What the person added to the usual attributes. */
  attributes: v.array(v.object({ key: v.string(), value: v.string() })),
  /** Noted before each is sent, so the last ones may not be stored. */
  pieces: v.array(v.string()),
  rootId: v.optional(v.string()),
  updatedAt: v.number(),
});

export type JournalEntry = v.InferOutput<typeof EntrySchema>;

/** Split uploads that have begun and not ended. No search finds one, so only this record can resume or remove it. */
export const journal = persistedStore<JournalEntry[]>('uploads', 1, [], (stored) =>
  (stored as unknown[]).filter(
    (entry): entry is JournalEntry => v.is(EntrySchema, entry) && entry.updatedAt > Date.now() - KEPT_MS,
  ),
);

/** Parts belong to the key that signed them, so only that key can go on with them. */
export const journalScope = (networkKey: string, { account, identity }: NeoFSClient): string =>
  `${networkKey}/${account}/${identity.signer.address}`;

export const saveEntry = (entry: JournalEntry): void =>
  journal.update((all) => [
    ...all.filter(({ key }) => key !== entry.key),
    { ...entry, updatedAt: Date.now() },
  ]);

export const dropEntry = (key: string): void =>
  journal.update((all) => all.filter((entry) => entry.key !== key));

const LOCK_PREFIX = 'neofs-explorer/upload/';

/** Marks an entry as in use, for all tabs, until the returned function is called. Undefined if it is in use already. */
export function claimEntry(key: string): Promise<(() => void) | undefined> {
  const locks = globalThis.navigator?.locks;
  return new Promise((resolve) => {
    const unguarded = (): void => resolve(() => {});
    if (!locks) return unguarded();
    locks
      .request(LOCK_PREFIX + key, { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
      )
      .catch(unguarded);
  });
}

/** The entries that no tab is working on. */
export async function interruptedUploads(scope: string): Promise<JournalEntry[]> {
  const locks = await globalThis.navigator?.locks?.query().catch(() => undefined);
  const held = new Set(locks?.held?.map(({ name }) => name));
  return journal.get().filter((entry) => entry.scope === scope && !held.has(LOCK_PREFIX + entry.key));
}
