import { forEachParallel } from '../../lib/parallel.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attempt } from '../../neofs/client/retry.ts';
import { CallError, isTransient, unlessMissing } from '../../neofs/errors.ts';
import { type Soundness, soundnessOf } from '../../neofs/lifecycle/soundness.ts';
import { epochsIn } from '../../neofs/network/epochs.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import type { MissedDeletion } from '../../neofs/search/container-search.ts';
import { presenceOf } from '../../neofs/search/presence.ts';
import { EPOCH_KEY, FIRST_PART_KEY } from '../../neofs/search/terms.ts';
import { INTERNAL_KEY, isInPieces, type ListedObject } from '../entries.ts';
import { RESUMABLE_MS } from '../jobs/job.ts';
import { pathOf } from '../paths.ts';
import { type Chain, takeCensus } from './census.ts';
import { countCopies } from './copies.ts';

export interface Finding {
  kind: Exclude<Soundness, 'sound'> | 'few copies';
  object: ListedObject;
  path?: string;
  /** With `few copies`: the pieces that can be put again. Coded parts are rebuilt by the nodes alone. */
  pieces?: string[];
}

export interface HealthReport {
  containerId: string;
  /** Every version counts, in the trash too. */
  files: number;
  findings: Finding[];
  missed: MissedDeletion[];
  /** Parts that belong to no file. */
  orphans: Chain[];
  /** The same, where an upload may still go on with them. */
  unfinished: Chain[];
  nodes: number;
  /** On how many of the nodes the copies were counted. */
  askedNodes: number;
  /** Some nodes did not answer, so there may be more files, and parts may have a file after all. */
  incomplete: boolean;
}

/** `share` runs from 0 to 1, and is unset while the end is not known. */
export type HealthProgress = (activity: string, share?: number) => void;

/** Undefined for a file that was deleted while the check ran. */
async function examine(
  client: NeoFSClient,
  containerId: string,
  objectId: string,
  signal?: AbortSignal,
): Promise<Soundness | undefined> {
  const address = { containerId, objectId };
  try {
    const soundness = await soundnessOf(client, address, { signal });
    return soundness !== 'damaged' || (await presenceOf(client, address, { signal })).isListed
      ? soundness
      : undefined;
  } catch (error) {
    if (error instanceof CallError && !isTransient(error)) return 'unreachable';
    throw error;
  }
}

/** The parts of split v1 do not name their first, so each looks like an upload that stopped after one part. */
async function isSplitV2(
  client: NeoFSClient,
  containerId: string,
  { firstPart: objectId, parts }: Chain,
  signal?: AbortSignal,
): Promise<boolean> {
  if (parts.some(({ values }) => values.has(FIRST_PART_KEY))) return true;
  const head = await unlessMissing(headObject(client, { containerId, objectId }, { signal }));
  return head?.header.split?.splitId.length === 0;
}

/** Checks that every file of a container can be read, and finds what should not be there. It only reads. */
export async function checkHealth(
  client: NeoFSClient,
  containerId: string,
  attempt: Attempt,
  report: HealthProgress = () => {},
): Promise<HealthReport> {
  const counted = (count: number): string => count.toLocaleString('en');
  report('Listing the files');
  const census = await takeCensus(client, containerId, attempt, (count) =>
    report(`Listing: ${counted(count)} objects`),
  );
  const { roots, chains, codedParts, missed, incomplete } = census;
  report('Counting the copies');
  const copies = await countCopies(client, containerId, census, attempt);
  const partsOf = new Map(chains.map(({ rootId, parts }) => [rootId, parts]));

  const files = roots.filter(({ bookkeeping, values }) => !bookkeeping && !values.has(INTERNAL_KEY));
  const findings: Finding[] = [];
  let checked = 0;
  await forEachParallel(
    files,
    async (object) => {
      const { objectId, values } = object;
      const kind = await attempt((signal) => examine(client, containerId, objectId, signal));
      const short = (
        partsOf.get(objectId) ?? (isInPieces(object) && !codedParts.has(objectId) ? [] : [object])
      )
        .map((piece) => piece.objectId)
        .filter((id) => copies.isShort(id));
      const path = pathOf(values);
      if (kind && kind !== 'sound') findings.push({ kind, object, path });
      else if (kind && short.length > 0)
        findings.push({
          kind: 'few copies',
          object,
          path,
          pieces: short.filter((id) => !codedParts.has(id)),
        });
      report(`Checked ${counted(++checked)} of ${counted(files.length)}`, checked / files.length);
    },
    client.connection.limiter.concurrency,
  );

  const clock = await attempt(() => recentNetworkInfo(client));
  const resumableSince = clock.epoch - epochsIn(clock, RESUMABLE_MS / 1000) - 1n;
  const isOld = ({ parts }: Chain): boolean =>
    parts.every(({ values }) => Number(values.get(EPOCH_KEY)) < resumableSince);
  const rootless: Chain[] = [];
  for (const chain of chains.filter(({ rootId, parts }) => !rootId && parts.length > 0))
    if (await attempt((signal) => isSplitV2(client, containerId, chain, signal))) rootless.push(chain);
  return {
    containerId,
    files: files.length,
    findings: findings.sort((a, b) => (a.path ?? '').localeCompare(b.path ?? '')),
    missed,
    orphans: rootless.filter((chain) => !incomplete && isOld(chain)),
    unfinished: rootless.filter((chain) => incomplete || !isOld(chain)),
    nodes: copies.nodes,
    askedNodes: copies.asked,
    incomplete,
  };
}
