import type { PutResult } from '../../neofs/objects/put.ts';
import { MAX_TIMESTAMP, orderOf } from '../entries.ts';
import { type History, historyWith } from '../history.ts';
import { searchPath, type PathState, type StepContext } from './context.ts';
import { KeptError } from './errors.ts';
import type { OpenedContainer } from './opened-container.ts';

const MAX_WRITES = 3;
/** The pauses before a new object is looked for again. A node may list it a moment after storing it. */
const INDEXING_PAUSES_MS = [200, 1000];
/** In a bucket, a date in the future would also cover an S3 client's next write. A short lead is waited out. */
const MAX_WAIT_MS = 3000;

/** A `Timestamp` later than everything in a file's history, markers included, whatever the clock says. */
export async function timestampAbove(
  { clock, attempt }: StepContext,
  { rules }: OpenedContainer,
  history: History | undefined,
): Promise<bigint> {
  const latest = history?.objects[0] ? orderOf(history.objects[0]) : -1n;
  if (latest === MAX_TIMESTAMP)
    throw new KeptError('The stored file has the highest possible date, so nothing can take its place.');
  const now = BigInt(Math.floor(clock.now() / 1000));
  if (latest < now) return now;
  const lead = Number(latest + 1n) * 1000 - clock.now();
  if (rules.bucket && lead <= MAX_WAIT_MS) await attempt((signal) => clock.sleep(lead, signal));
  return latest + 1n;
}

/** Looks at a path after a write, and gives the node a moment if the object is not listed yet. */
export async function searchUntilListed(
  run: StepContext,
  container: OpenedContainer,
  path: string,
  objectId: string,
): Promise<PathState> {
  let seen = await searchPath(run, container, path);
  for (const pause of INDEXING_PAUSES_MS) {
    if (historyWith(seen.histories, objectId)) break;
    await run.attempt((signal) => run.clock.sleep(pause, signal));
    seen = await searchPath(run, container, path);
  }
  return seen;
}

export interface Written extends PutResult {
  /** Set if a search showed the object in its place. */
  listedIn?: History;
  /** That search was complete. */
  isConfirmed?: boolean;
  /** Another write has got above it. */
  isOvertaken?: boolean;
}

/**
 * Writes an object that must be the newest of its file, and confirms that it is. If another write got above it,
 * `write` is called again with what is there now, unless this one `yields`.
 */
export async function writeAsNewest(
  run: StepContext,
  container: OpenedContainer,
  path: string,
  before: PathState,
  write: (seen: PathState) => Promise<PutResult>,
  yields = false,
): Promise<Written> {
  let seen = before;
  for (let writes = 0; writes < MAX_WRITES; writes++) {
    const result = await write(seen);
    seen = await searchUntilListed(run, container, path, result.objectId);
    const history = historyWith(seen.histories, result.objectId);
    if (!history) return result;
    if (history.objects[0]?.objectId === result.objectId)
      return { ...result, listedIn: history, isConfirmed: !seen.incomplete };
    if (yields) return { ...result, isOvertaken: true };
  }
  throw new KeptError(
    'Someone else keeps writing to this path. Every version is kept in the file’s history.',
  );
}
