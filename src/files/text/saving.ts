import type { NeoFSClient } from '../../neofs/client/client.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import type { ListedObject } from '../entries.ts';
import { idsOf } from '../history.ts';
import { currentVersions, versionsOf } from '../listing/list.ts';

/** What was stored at a path when its text was opened, or last saved. */
export interface Baseline {
  containerId: string;
  path: string;
  /** The version that is being edited. Unset for a new file. */
  objectId?: string;
  /** Other owners' files of the same name. */
  namesakes: readonly string[];
}

export type Conflict = { kind: 'saved' | 'overtaken'; theirs: ListedObject } | { kind: 'removed' };

export async function baselineOf(
  client: NeoFSClient,
  containerId: string,
  path: string,
  objectId: string,
): Promise<Baseline> {
  const current = idsOf(await currentVersions(client, containerId, path));
  return {
    containerId,
    path,
    objectId,
    namesakes: current.includes(objectId) ? current.filter((id) => id !== objectId) : [],
  };
}

/** What has happened at the path since the baseline, if anything has. */
export async function conflictSince(
  client: NeoFSClient,
  { containerId, path, objectId, namesakes }: Baseline,
): Promise<Conflict | undefined> {
  const current = await currentVersions(client, containerId, path).catch((error: unknown) => {
    // For a new file, the upload asks whether to go ahead.
    if (error instanceof UnreachableError && objectId === undefined) return [];
    throw error;
  });
  const theirs = current.find((each) => each.objectId !== objectId && !namesakes.includes(each.objectId));
  if (theirs) return { kind: 'saved', theirs };
  return objectId === undefined || idsOf(current).includes(objectId) ? undefined : { kind: 'removed' };
}

/** A version that someone stored between the check and the save, and that now lies under the saved one. */
export async function slippedUnder(
  client: NeoFSClient,
  { containerId, path, objectId }: Baseline,
  savedId: string,
): Promise<ListedObject | undefined> {
  const versions = await versionsOf(client, containerId, path);
  const owner = versions.find((each) => each.objectId === savedId)?.owner;
  const ids = idsOf(versions);
  if (objectId === undefined || !ids.includes(objectId)) return undefined;
  return versions.slice(ids.indexOf(savedId) + 1, ids.indexOf(objectId)).find((each) => each.owner === owner);
}

export const withCharset = (contentType: string, encoding: string): string =>
  `${contentType.replace(/\s*;\s*charset\s*=[^;]*/i, '') || 'text/plain'}; charset=${encoding}`;
