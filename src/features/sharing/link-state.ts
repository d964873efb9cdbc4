import { readBearer } from '../../inspect/formats/bearer-token.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { sharedObjectIds } from '../../neofs/acl/share.ts';
import type { EpochClock } from '../../neofs/network/epochs.ts';
import type { MadeLink } from './made-links.ts';

export const hasEnded = ({ lastEpoch }: MadeLink, { epoch }: Pick<EpochClock, 'epoch'>): boolean =>
  lastEpoch !== undefined && BigInt(lastEpoch) < epoch;

export const isWorking = (link: MadeLink, clock: Pick<EpochClock, 'epoch'>): boolean =>
  !link.withdrawn && !hasEnded(link, clock);

/** The objects that a link names. One of version 1 has no list of files, but its URL names them. */
export function objectIdsOf({ files, path }: MadeLink): string[] {
  if (files) return files.map(({ objectId }) => objectId);
  const records = tryOrUndefined(() => readBearer(path).body?.eaclTable?.records);
  return records ? sharedObjectIds(records) : (/^\/get\/\w+\/(\w+)/.exec(path)?.slice(1) ?? []);
}
