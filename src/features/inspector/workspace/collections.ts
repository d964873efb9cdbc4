import * as v from 'valibot';
import {
  type Collection,
  CollectionSchema,
  withoutTokens,
} from '../../../conformance/collections/collection.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { InputError } from '../../../lib/input.ts';
import { createStore, persistedStore } from '../../../lib/store.ts';

/** The person's own collections. Their names are unique. */
export const collectionsStore = persistedStore<Collection[]>('collections', 3, [], (stored) =>
  (stored as unknown[]).filter((each) => v.is(CollectionSchema, each)),
);

/** What a person should know about the collection that was added last. */
export const remarksStore = createStore({ title: '', lines: [] as string[] });

const isTaken = (name: string): boolean =>
  [STATUS_EXAMPLES, ...collectionsStore.get()].some((each) => each.name === name);

export function checkNewName(written: string): string {
  const name = written.trim();
  if (!name) throw new InputError('Give the collection a name.');
  if (isTaken(name)) throw new InputError(`There is already a collection named “${name}”.`);
  return name;
}

/** Adds a collection and returns its name, which gets a number if it was taken. */
export function addCollection(collection: Collection): string {
  const wanted = collection.name.trim() || 'Untitled';
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = `${wanted} (${number})`;
  collectionsStore.update((all) => [...all, { ...collection, name }]);
  return name;
}

export const changeCollection = (name: string, changes: Partial<Collection>): void =>
  collectionsStore.update((all) => all.map((each) => (each.name === name ? { ...each, ...changes } : each)));

export function eraseSavedTokens(): void {
  if (collectionsStore.get().length > 0) collectionsStore.update((all) => all.map(withoutTokens));
}

export const removeCollection = (name: string): void =>
  collectionsStore.update((all) => all.filter((each) => each.name !== name));
