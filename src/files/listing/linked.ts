import { InputError } from '../../lib/input.ts';
import { forEachParallel } from '../../lib/parallel.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { hasStatus, MISSING, unlessStatus, VerificationError } from '../../neofs/errors.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { ContainerSearch } from '../../neofs/search/container-search.ts';
import { OWNER_KEY } from '../../neofs/search/terms.ts';
import * as Status from '../../neofs/status/names.ts';
import { INTERNAL_KEY, lastEpochOfObject, type ListedObject, listedObject } from '../entries.ts';
import { ABOUT_LINKS, LINK_MARK, mayHaveLinks } from './has-links.ts';
import { decodeRecord, type LinkRecord } from './link-record.ts';
import { decodeNote, type MoveNote, NOTE_KEY, NOTE_MARK } from './move-note.ts';

/** The value of the internal attribute on a link's record. */
export const RECORD_MARK = 'link-record';
/** On a record: the ID of the link's object, or `URL_ID` and a hash for a link that has none. */
export const LINK_KEY = 'Explorer-Link';
export const URL_ID = 'url:';

const MAX_RECORD_BYTES = 16 * 1024 * 1024;

/** A link that has not ended, and is not known to be withdrawn. */
export interface StoredLink {
  id: string;
  /** False where only its record was found: it was never finished, or its object is out of sight. */
  isListed: boolean;
  recordIds: string[];
  /** Unset if it has none, or if that cannot be read. */
  record?: LinkRecord;
  /** In milliseconds. */
  madeAt?: number;
  lastEpoch?: bigint;
}

export interface StoredNote extends MoveNote {
  noteId: string;
  /** A tombstone names its copy. */
  isStale: boolean;
}

/** What a container holds about links. */
export interface Links {
  links: StoredLink[];
  notes: StoredNote[];
  /** The objects that the links' records name. */
  named: ReadonlySet<string>;
  /** Some nodes did not answer, or the search was denied. */
  incomplete: boolean;
}

export const noLinks = (incomplete = false): Links => ({
  links: [],
  notes: [],
  named: new Set(),
  incomplete,
});

/** Lists what `authors` have stored about links, and reads no record. What anyone else stored counts for nothing. */
export async function searchLinks(
  client: NeoFSClient,
  containerId: string,
  authors: readonly string[],
  options?: Abortable,
): Promise<Omit<Links, 'named'>> {
  const expiry = systemKey(client.capabilities, 'EXPIRATION_EPOCH');
  const attributes = [OWNER_KEY, LINK_KEY, NOTE_KEY, 'Timestamp', expiry];
  const search = new ContainerSearch(client, containerId, options);
  const objects: ListedObject[] = [];
  for await (const { rows } of search.pages({ filters: [ABOUT_LINKS], attributes }))
    objects.push(...rows.map(listedObject).filter(({ owner }) => authors.includes(owner)));
  const marked = (mark: string): ListedObject[] =>
    objects.filter(({ values }) => values.get(INTERNAL_KEY) === mark);

  const links = new Map<string, StoredLink>();
  function linkWith(id: string, object: ListedObject, isListed: boolean): StoredLink {
    const dates = { madeAt: object.timestamp, lastEpoch: lastEpochOfObject(object) };
    const link = links.get(id) ?? { id, isListed, recordIds: [], ...dates };
    links.set(id, link);
    return link;
  }
  for (const object of marked(LINK_MARK)) linkWith(object.objectId, object, true);
  for (const record of marked(RECORD_MARK)) {
    const id = record.values.get(LINK_KEY);
    if (id) linkWith(id, record, id.startsWith(URL_ID)).recordIds.push(record.objectId);
  }
  const notes = marked(NOTE_MARK).flatMap(({ objectId, values }) => {
    const note = decodeNote(values.get(NOTE_KEY));
    return note ? { ...note, noteId: objectId } : [];
  });

  const { tombstones } = search;
  const unlisted = [...links.values()].filter(({ isListed }) => !isListed);
  await tombstones.cover([...unlisted.map(({ id }) => id), ...notes.map(({ copy }) => copy.objectId)]);
  return {
    links: [...links.values()].filter(({ id }) => !tombstones.byTarget.has(id)),
    notes: notes.map((note) => ({ ...note, isStale: tombstones.byTarget.has(note.copy.objectId) })),
    incomplete: search.incomplete || tombstones.incomplete,
  };
}

async function readRecord(
  client: NeoFSClient,
  containerId: string,
  objectId: string,
): Promise<LinkRecord | undefined> {
  try {
    return await client.connection.cached(`link-record/${client.account}/${objectId}`, Infinity, async () => {
      const { payload } = await readObject(client, { containerId, objectId }, { maxBytes: MAX_RECORD_BYTES });
      return decodeRecord(payload);
    });
  } catch (error) {
    const isBad = error instanceof InputError || error instanceof VerificationError;
    if (isBad || hasStatus(error, ...MISSING, Status.ACCESS_DENIED)) return undefined;
    throw error;
  }
}

/** The links of `authors`, with their records. */
export async function readLinks(
  client: NeoFSClient,
  containerId: string,
  authors: readonly string[],
  options?: Abortable,
): Promise<Links> {
  const found = await unlessStatus(searchLinks(client, containerId, authors, options), Status.ACCESS_DENIED);
  if (!found) return noLinks(true);
  await forEachParallel(
    found.links,
    async (link) => {
      const records = await Promise.all(link.recordIds.map((id) => readRecord(client, containerId, id)));
      // A record of version 1 may have gained a fuller one.
      link.record = records.find((each) => each?.sources.length) ?? records.find(Boolean);
    },
    client.connection.limiter.concurrency,
  );
  const named = found.links.flatMap(({ record }) => record?.files.map(({ objectId }) => objectId) ?? []);
  return { ...found, named: new Set(named) };
}

/** The same, for one small search where there are none, and one more round trip where there are some. */
export async function readLinksIfAny(...args: Parameters<typeof readLinks>): Promise<Links> {
  const [client, containerId, , options] = args;
  const mayHave = await unlessStatus(mayHaveLinks(client, containerId, options), Status.ACCESS_DENIED);
  return mayHave === false ? noLinks() : readLinks(...args);
}

/**
 * Whether a link may name an object. One whose record cannot be read may name any. Where the links could not all be
 * listed, the answer for any other object is `ifUnsure`.
 */
export const mayName = ({ links, named, incomplete }: Links, objectId: string, ifUnsure = true): boolean =>
  named.has(objectId) ||
  (incomplete && ifUnsure) ||
  links.some(({ recordIds, record }) => recordIds.length > 0 && !record);
