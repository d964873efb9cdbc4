import {
  lastEpochOfObject,
  listedHeader,
  type ListedObject,
  newestFirst,
  objectsOf,
} from '../../files/entries.ts';
import { newestWith } from '../../files/listing/by-attribute.ts';
import { findFile } from '../../files/listing/list.ts';
import { storedPath } from '../../files/paths.ts';
import { gatewayBase, PUBLIC_GATEWAYS, urlById, urlByName } from '../../lib/gateway-urls.ts';
import { InputError } from '../../lib/input.ts';
import { publicNetworkOf } from '../../lib/public-networks.ts';
import { type AccessSetup, outcomeFor } from '../../neofs/acl/outcome.ts';
import { STRANGER } from '../../neofs/acl/rules.ts';
import { traceAccess } from '../../neofs/acl/trace.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { unlessStatus } from '../../neofs/errors.ts';
import { Operation } from '../../neofs/gen/acl/types_pb.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import * as is from '../arguments.ts';
import { checkedCall } from '../arguments.ts';
import { warn } from '../warnings.ts';
import { accessSetupOf } from './access-setup.ts';
import { currentAt, existingPath, type FileAddress, notFound } from './paths.ts';

/** A file has no address on a gateway, and the message says what to do about it. */
export class NoPublicUrlError extends InputError {
  override name = 'NoPublicUrlError';

  constructor(
    /** With `no-search` and `other-file`, the file still has an address by its ID. */
    readonly reason: 'not-public' | 'no-search' | 'other-file' | 'no-gateway',
    message: string,
  ) {
    super(`publicUrl: ${message}`);
  }
}

/** Which address to give. */
export interface PublicUrlOptions extends Abortable {
  /** A REST gateway's address. MainNet's and TestNet's are known. */
  gateway?: string;
  /** Makes a browser save the file, and not show it. */
  download?: boolean;
}

const gateway: is.Rule = (...args) =>
  is.parsed((text) => {
    const base = gatewayBase(text);
    if (!base) throw new InputError('It must be an http:// or https:// URL with no query.');
    return base;
  })(...args);

const denier = (rule: unknown): string =>
  typeof rule === 'number' ? `rule ${rule + 1} of its access rules` : 'its basic ACL';

/** A gateway calls under a key of its own, so it may do what any stranger may. */
function requireOpen(setup: AccessSetup, byPath: boolean): void {
  const get = outcomeFor(setup, STRANGER, Operation.GET);
  if (get.verdict === 'denied')
    throw new NoPublicUrlError(
      'not-public',
      `this container is not public: ${denier(get.rest)} keeps others from reading. Store the file in one of the kind “public-read”.`,
    );
  const search = outcomeFor(setup, STRANGER, Operation.SEARCH);
  if (byPath && search.verdict === 'denied')
    throw new NoPublicUrlError(
      'no-search',
      `a gateway cannot find a path in this container: ${denier(search.rest)} keeps others from searching. Give the file’s objectId.`,
    );
}

/** The attribute that leads a gateway to this version. It takes the newest match, whoever owns it. */
async function nameFor(
  client: NeoFSClient,
  { containerId, path }: FileAddress,
  { objectId, values }: ListedObject,
  options?: Abortable,
): Promise<['FilePath' | 'FileName', string]> {
  const spelling = values.get('FilePath');
  const entry = spelling === undefined ? undefined : await findFile(client, containerId, path, options);
  const served = entry
    ? objectsOf(entry)
        .sort(newestFirst)
        .find((object) => object.values.get('FilePath') === spelling)
    : await newestWith(client, containerId, 'FileName', path, options);
  // No URL can end in a segment of one or two dots.
  if (served?.objectId !== objectId || /^\.\.?$/.test(spelling ?? path))
    throw new NoPublicUrlError(
      'other-file',
      `a gateway would serve something else as “${storedPath(path)}”. Give the file’s objectId.`,
    );
  return spelling === undefined ? ['FileName', path] : ['FilePath', spelling];
}

/**
 * A file's address on the network's REST gateway, which any browser or program can fetch. With an `objectId`, as in
 * what `putFile` returns, it always gives the same bytes. With only a `path` it follows each new version.
 * It rejects with a `NoPublicUrlError` that says why, if the file is not public or no gateway is known.
 *
 * @example
 * const url = await publicUrl(client, await putFile(client, { containerId, path: '/1.json', content }));
 */
export async function publicUrl(
  client: NeoFSClient,
  file: FileAddress | { containerId: string; objectId: string },
  options?: PublicUrlOptions,
): Promise<string> {
  type Given = FileAddress & { objectId?: string };
  const [, given, { gateway: chosen, download, signal } = {}] = checkedCall(
    'publicUrl',
    [client, file as Given, options] as const,
    {
      file: is.shape({
        containerId: is.id,
        objectId: is.optional(is.id),
        path: is.optional(existingPath),
        owner: is.optional(is.owner),
      }),
      options: is.optionsWith({ gateway: is.optional(gateway) }, 'download'),
    },
  );
  const { containerId, path } = given;
  if (!given.objectId && !path) throw new InputError('publicUrl: file needs an objectId or a path.');
  const [setup, network] = await Promise.all([
    accessSetupOf(client, containerId, { signal }),
    recentNetworkInfo(client),
  ]);
  requireOpen(setup, !given.objectId);
  const known = publicNetworkOf(network.magic);
  const base = chosen ?? (known && PUBLIC_GATEWAYS[known]);
  if (!base)
    throw new NoPublicUrlError(
      'no-gateway',
      'no gateway is known for this network. Set options.gateway to the address of its REST gateway.',
    );

  const listed = given.objectId ? undefined : await currentAt('publicUrl', client, given, { signal });
  const objectId = given.objectId ?? listed?.objectId;
  if (!objectId) throw notFound('publicUrl', path);
  const address = { containerId, objectId };
  const head = await unlessStatus(headObject(client, address, { signal }), Status.ACCESS_DENIED);
  const { allowed, steps } = await traceAccess({
    ...setup,
    ...address,
    operation: Operation.GET,
    sender: STRANGER,
    header: head?.header ?? 'hidden',
    epoch: network.epoch,
  });
  const last = steps.at(-1);
  if (!allowed)
    throw new NoPublicUrlError(
      'not-public',
      `this file is not public in its container: ${denier(last?.kind === 'record' && last.index)} keeps others from reading it.`,
    );

  const url = listed
    ? urlByName('restGateway', base, containerId, ...(await nameFor(client, given, listed, { signal })))
    : urlById('restGateway', base, containerId, objectId);
  const lastEpoch = head && lastEpochOfObject(listedHeader(head));
  if (lastEpoch !== undefined)
    warn(
      'expires',
      `publicUrl: the file expires after epoch ${lastEpoch}, and its address then leads nowhere.`,
    );
  if (listed && outcomeFor(setup, STRANGER, Operation.PUT).verdict !== 'denied')
    warn(
      'replaceable',
      'publicUrl: others may write to this container, and so change what an address by path gives. Give the file’s objectId.',
    );
  return download ? `${url}?download=true` : url;
}
