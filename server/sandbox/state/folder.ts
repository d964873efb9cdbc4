import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { open, type RootDatabase } from 'lmdb';
import { messageOf } from '../../../src/neofs/errors.ts';
import { StartupError } from '../../startup-error.ts';
import type { ProfileName } from './profile.ts';

/**
 * Format 2 indexes hashes, split IDs and associated IDs by their bytes, where format 1 has their text.
 * Format 3 says which nodes hold each object and know each mark.
 */
export const DATA_FORMAT = 3;
const DATABASE_FILE = 'sandbox.mdb';

interface Label {
  format: number;
  profile: ProfileName;
  /** One, if unset. */
  nodes?: number;
}

/** Another process with this database open. A killed one does not count: its reader lock ends with it. */
function otherProcess(database: RootDatabase): number | undefined {
  database.readerCheck();
  const readers = [...database.readerList().matchAll(/^\s*(\d+) /gm)].map(([, pid]) => Number(pid));
  return readers.find((pid) => pid !== process.pid);
}

function faultOf(database: RootDatabase, profile: ProfileName, nodes: number): string | undefined {
  const labels = database.openDB<Label, string>({ name: 'label' });
  const label = labels.get('label');
  const holder = otherProcess(database);
  if (holder) return `is in use by process ${holder}. Stop that one, or choose another folder with --data.`;
  if (!label) labels.putSync('label', { format: DATA_FORMAT, profile, nodes });
  else if (label.format > DATA_FORMAT)
    return `is in format ${label.format}, from a newer release; this one reads format ${DATA_FORMAT}. Upgrade, or choose another folder with --data.`;
  else if (label.profile !== profile)
    return `was written as ${label.profile}. Start with --sandbox-profile ${label.profile}, or choose another folder with --data.`;
  else if ((label.nodes ?? 1) !== nodes)
    return `is for another number of nodes. Start with --sandbox-nodes ${label.nodes ?? 1}, or choose another folder with --data.`;
  return undefined;
}

/** Brings data of an earlier format up to date, in one transaction. */
export function upgrade(database: RootDatabase, convert: (format: number) => void): void {
  const labels = database.openDB<Label, string>({ name: 'label' });
  const label = labels.get('label');
  if (!label || label.format === DATA_FORMAT) return;
  database.transactionSync(() => {
    convert(label.format);
    labels.putSync('label', { ...label, format: DATA_FORMAT });
  });
}

function openIn(folder: string): RootDatabase {
  const file = path.join(folder, DATABASE_FILE);
  mkdirSync(folder, { recursive: true });
  // Unknown files under `payloads` are deleted at start, so a folder that is not the sandbox's is refused.
  if (!existsSync(file) && readdirSync(folder).includes('payloads'))
    throw new Error('it has a folder named payloads, but no sandbox database');
  // With event-turn batching, a full disk would reject a promise inside LMDB that nothing can catch.
  return open({ path: file, maxDbs: 16, eventTurnBatching: false });
}

/** Opens the sandbox's database, for this process alone. */
export async function openDataFolder(folder: string, profile: ProfileName, nodes = 1): Promise<RootDatabase> {
  let database: RootDatabase | undefined;
  let fault: string | undefined;
  try {
    database = openIn(folder);
    fault = faultOf(database, profile, nodes);
    if (!fault) return database;
  } catch (error) {
    fault = `cannot be opened: ${messageOf(error)}.`;
  }
  await database?.close();
  throw new StartupError(`The sandbox's data in ${folder} ${fault}`);
}

/** Runs `change` as one transaction, which is undone if it throws. Once this resolves, it outlives the process. */
export async function commit<T>(database: RootDatabase, change: () => T): Promise<T> {
  try {
    return await database.childTransaction(change);
  } catch (error) {
    // LMDB hands over the cause of a failed commit as a second, rejected promise.
    await (error as { commitError?: Promise<never> }).commitError;
    throw error;
  }
}
