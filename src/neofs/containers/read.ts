import { sha256 } from '@noble/hashes/sha2.js';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { TransportError, unlessStatus, UnsupportedError } from '../errors.ts';
import type { EACLTable } from '../gen/acl/types_pb.ts';
import { ContainerService } from '../gen/container/service_pb.ts';
import { type Container, ContainerSchema } from '../gen/container/types_pb.ts';
import { attributeValue, systemValue } from '../messages/attributes.ts';
import { fieldBytes, stable } from '../messages/encoding.ts';
import { idRef, ownerRef, refText, toBase58 } from '../messages/ids.ts';
import * as Status from '../status/names.ts';

const RECENT_MS = 60_000;

/** A container as a node describes it. */
export interface ContainerInfo {
  id: string;
  container: Container;
  owner: string;
  /** The `Name` label, or else the registered name. */
  name?: string;
  /** False after an attribute was changed, which keeps the ID. The container then cannot be verified. */
  hashesToId: boolean;
}

export const containerIdOf = (container: Container): string =>
  toBase58(sha256(stable(ContainerSchema, container)));

export async function getContainer(
  client: NeoFSClient,
  id: string,
  options?: Abortable,
): Promise<ContainerInfo> {
  const { message, bytes } = await client.unary(
    ContainerService.method.get,
    { containerId: idRef(id) },
    { ...options, containerId: id },
  );
  const container = message.body?.container;
  const received = fieldBytes(bytes, 1, 1);
  if (!container || !received) throw new TransportError('malformed', 'The reply holds no container.');
  return {
    id,
    container,
    owner: refText(container.ownerId),
    name: attributeValue(container.attributes, 'Name') ?? systemValue(container.attributes, 'NAME'),
    hashesToId: toBase58(sha256(received)) === id || containerIdOf(container) === id,
  };
}

/** For the parts of a container that never change: its owner, basic ACL and policy. */
export const recentContainer = (client: NeoFSClient, id: string): Promise<ContainerInfo> =>
  client.connection.cached(`container/${id}`, RECENT_MS, () => getContainer(client, id));

export const rememberContainer = (client: NeoFSClient, info: ContainerInfo): ContainerInfo =>
  client.connection.remember(`container/${info.id}`, RECENT_MS, info);

/** Undefined for a container that the node does not know. */
export const findContainer = (
  client: NeoFSClient,
  id: string,
  options?: Abortable,
): Promise<ContainerInfo | undefined> =>
  unlessStatus(getContainer(client, id, options), Status.CONTAINER_NOT_FOUND);

async function listOwnedBy(
  client: NeoFSClient,
  ownerId: { value: Uint8Array },
  options?: Abortable,
): Promise<string[]> {
  const { body } = (await client.unary(ContainerService.method.list, { ownerId }, options)).message;
  return body?.containerIds.map(refText) ?? [];
}

export const listContainers = async (
  client: NeoFSClient,
  owner: string = client.account,
  options?: Abortable,
): Promise<string[]> => listOwnedBy(client, ownerRef(owner), options);

/** A node reads an owner ID of 25 zero bytes as "any owner". */
export const listEveryContainer = (client: NeoFSClient, options?: Abortable): Promise<string[]> =>
  listOwnedBy(client, { value: new Uint8Array(25) }, options);

export function requireEacl(client: NeoFSClient): void {
  if (!client.capabilities.eacl)
    throw new UnsupportedError('This network has no eACL tables: APE chains decide access.');
}

/** Undefined when the container has no table. */
export async function getEacl(
  client: NeoFSClient,
  id: string,
  options?: Abortable,
): Promise<EACLTable | undefined> {
  requireEacl(client);
  const call = client.unary(ContainerService.method.getExtendedACL, { containerId: idRef(id) }, options);
  return (await unlessStatus(call, Status.EACL_NOT_FOUND))?.message.body?.eacl;
}

/** Whether a container keeps erasure-coded parts in place of copies. Its policy never changes. */
export const isCoded = (client: NeoFSClient, id: string): Promise<boolean> =>
  client.connection.cached(`coded/${id}`, Infinity, async () =>
    Boolean((await recentContainer(client, id)).container.placementPolicy?.ecRules.length),
  );
