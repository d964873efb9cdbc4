import { bearerFragment } from '../../inspect/formats/bearer-token.ts';
import { InputError } from '../../lib/input.ts';
import { MAX_SHARED_FILES, type Share, shareRules } from '../../neofs/acl/share.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { walkFiles } from '../../files/listing/list.ts';
import { isFolderPath } from '../../files/paths.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import type { TokenIssuer } from '../../neofs/tokens/session.ts';
import type { FileTarget } from '../../shared/shell/extension.ts';

/** The files that are there now. It stops one past the most that a link can name. */
export async function objectIdsOf(
  client: NeoFSClient,
  targets: readonly FileTarget[],
  signal?: AbortSignal,
): Promise<string[]> {
  const ids = new Set(targets.flatMap(({ objectId }) => objectId ?? []));
  for (const { containerId, path = '' } of targets.filter(({ objectId }) => !objectId)) {
    for await (const {
      path: found,
      versions: [newest],
    } of walkFiles(client, containerId, path, { signal })) {
      if (newest && !isFolderPath(found)) ids.add(newest.objectId);
      if (ids.size > MAX_SHARED_FILES) return [...ids];
    }
  }
  if (ids.size === 0) throw new InputError('There are no files in it to share.');
  return [...ids];
}

export function pathOf(containerId: string, share: Share): string {
  if (share.kind !== 'files') return `/${share.kind === 'upload' ? 'upload' : 'c'}/${containerId}`;
  return share.objectIds.length === 1
    ? `/get/${containerId}/${share.objectIds[0]}`
    : `/shared/${containerId}`;
}

export async function pathWithToken(
  client: NeoFSClient,
  issuer: TokenIssuer,
  containerId: string,
  share: Share,
  { lastEpoch, user }: { lastEpoch: bigint; user?: string },
): Promise<string> {
  // It starts at 0, since the recipient's node may be an epoch behind this one.
  const lifetime = { iat: 0n, nbf: 0n, exp: lastEpoch };
  const token = await issueBearer(client, issuer, {
    containerId,
    records: shareRules(share),
    lifetime,
    user,
  });
  return `${pathOf(containerId, share)}#bearer=${bearerFragment(token)}`;
}
