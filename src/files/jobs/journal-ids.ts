import { persistedStore } from '../../lib/store.ts';

const asList = (stored: unknown): unknown[] => (Array.isArray(stored) ? (stored as unknown[]) : []);

/** The IDs of the journal's jobs. With it a page sees that there is unfinished work without loading the engine. */
export const journalIds = persistedStore<unknown[]>('jobs', 1, [], asList);

/** The interrupted uploads that version 1 of the app kept in `localStorage`, before there were jobs. */
export const uploadsOfVersion1 = persistedStore<unknown[]>('uploads', 1, [], asList);
