import { create, type MessageInitShape } from '@bufbuild/protobuf';
import { equalBytes, randomUuidBytes } from '../../lib/bytes.ts';
import type { Abortable, NeoFSClient } from '../client/client.ts';
import { pollUntil } from '../client/retry.ts';
import { hasStatus, NeoFSError, UnsupportedError } from '../errors.ts';
import { type EACLRecord, type EACLTable, EACLTableSchema } from '../gen/acl/types_pb.ts';
import { ContainerService } from '../gen/container/service_pb.ts';
import { type Container, ContainerSchema } from '../gen/container/types_pb.ts';
import type { PlacementPolicySchema } from '../gen/netmap/types_pb.ts';
import { SignatureScheme } from '../gen/refs/types_pb.ts';
import { Verb } from '../gen/session/types_pb.ts';
import { type Attribute, checkAttributes, systemKey, unixNow, withDefaults } from '../messages/attributes.ts';
import { stable } from '../messages/encoding.ts';
import { idBytes, idRef, ownerRef } from '../messages/ids.ts';
import { recentNetworkInfo } from '../network/info.ts';
import * as Status from '../status/names.ts';
import { containerIdOf, findContainer, getEacl, requireEacl } from './read.ts';

const DEFAULT_WAIT_MS = 60_000;

/** Options of a change that waits for the chain. */
export interface ChainOptions extends Abortable {
  /** `sending` lasts up to 15 s on nodes that wait for the chain; `confirming` is our own polling. */
  onStage?: (stage: 'sending' | 'confirming') => void;
  /** How long to poll for the change after the node has answered. */
  waitMs?: number;
}

/** A container to create, in the protocol's own terms. */
export interface NewContainer {
  basicAcl: number;
  policy: MessageInitShape<typeof PlacementPolicySchema>;
  attributes?: readonly Attribute[];
  /** Access rules. Where `createsWithEacl` is false they follow in a second transaction. */
  records?: readonly EACLRecord[];
}

/** Container operations have no field for a scheme, so they are always signed in scheme 1. */
export async function signOperation(
  client: NeoFSClient,
  data: Uint8Array,
): Promise<{ key: Uint8Array; sign: Uint8Array }> {
  const { key, sign } = await client.identity.signer.sign(data, SignatureScheme.ECDSA_RFC6979_SHA256);
  return { key, sign };
}

/** Sends a change and polls until it shows. Old nodes answer before the chain does, and a timeout may still succeed. */
export async function applyOnChain(
  send: () => Promise<unknown>,
  applied: () => Promise<boolean>,
  { onStage, signal, waitMs = DEFAULT_WAIT_MS }: ChainOptions,
): Promise<void> {
  let timeout: NeoFSError | undefined;
  onStage?.('sending');
  try {
    await send();
  } catch (error) {
    if (!hasStatus(error, Status.CONTAINER_AWAIT_TIMEOUT)) throw error;
    timeout = error;
  }
  onStage?.('confirming');
  if (await pollUntil(applied, waitMs, signal)) return;
  const message = 'the node took the request, but the change has not appeared';
  throw timeout ?? new NeoFSError({ code: Status.CONTAINER_AWAIT_TIMEOUT, message });
}

/** Whether a container and its access rules can appear in one transaction. */
export const createsWithEacl = ({ capabilities, identity }: NeoFSClient): boolean =>
  identity.session
    ? capabilities.eaclWithContainerInSession && capabilities.sessionV2
    : capabilities.eaclWithContainer;

/** A table as this node will re-encode it to check the signature: with a version, and no field that it lacks. */
export function formEaclTable(
  client: NeoFSClient,
  containerId: string,
  records: readonly EACLRecord[],
): EACLTable {
  const { version, eaclComments } = client.capabilities;
  return create(EACLTableSchema, {
    version,
    containerId: idRef(containerId),
    records: records.map((record) => (eaclComments ? record : { ...record, comment: '' })),
  });
}

export async function formContainer(
  client: NeoFSClient,
  { basicAcl, policy, attributes = [] }: NewContainer,
): Promise<Container> {
  const { capabilities } = client;
  if (policy.ecRules?.length && !capabilities.erasureCoding) {
    throw new UnsupportedError('This node has no erasure-coded containers. Use a REP policy.');
  }
  // The Inner Ring silently drops a container that has no attribute.
  const defaults = [{ key: 'Timestamp', value: String(unixNow()) }];
  if (capabilities.homomorphicHash && (await recentNetworkInfo(client)).homomorphicHashingDisabled) {
    defaults.push({ key: systemKey(capabilities, 'DISABLE_HOMOMORPHIC_HASHING'), value: 'true' });
  }
  checkAttributes(attributes);
  return create(ContainerSchema, {
    version: capabilities.version,
    ownerId: ownerRef(client.account),
    nonce: randomUuidBytes(),
    basicAcl,
    attributes: withDefaults(attributes, defaults),
    placementPolicy: policy,
  });
}

/** Returns the new container's ID once the node serves it, with its access rules. */
export async function createContainer(
  client: NeoFSClient,
  draft: NewContainer,
  options: ChainOptions & {
    /** Called with the ID before anything is sent. */ onId?: (id: string) => void;
  } = {},
): Promise<string> {
  const { signal } = options;
  if (draft.records) requireEacl(client);
  const container = await formContainer(client, draft);
  const id = containerIdOf(container);
  options.onId?.(id);
  const eacl =
    draft.records && createsWithEacl(client) ? formEaclTable(client, id, draft.records) : undefined;
  const body = {
    container,
    signature: await signOperation(client, stable(ContainerSchema, container)),
    eacl,
    eaclSignature: eacl && (await signOperation(client, stable(EACLTableSchema, eacl))),
  };
  await applyOnChain(
    () => client.unary(ContainerService.method.put, body, { verb: Verb.CONTAINER_PUT, signal }),
    async () => (await findContainer(client, id, { signal })) !== undefined,
    options,
  );
  if (draft.records && !eacl) await setEacl(client, id, draft.records, options);
  return id;
}

export async function deleteContainer(
  client: NeoFSClient,
  containerId: string,
  options: ChainOptions = {},
): Promise<void> {
  const { signal } = options;
  const body = {
    containerId: idRef(containerId),
    signature: await signOperation(client, idBytes(containerId)),
  };
  const about = { verb: Verb.CONTAINER_DELETE, containerId, signal };
  await applyOnChain(
    () => client.unary(ContainerService.method.delete, body, about),
    async () => (await findContainer(client, containerId, { signal })) === undefined,
    options,
  );
}

/** Replaces the whole table, and waits until the node serves the new one. */
export async function setEacl(
  client: NeoFSClient,
  containerId: string,
  records: readonly EACLRecord[],
  options: ChainOptions = {},
): Promise<void> {
  requireEacl(client);
  const { signal } = options;
  const eacl = formEaclTable(client, containerId, records);
  const bytes = stable(EACLTableSchema, eacl);
  const body = { eacl, signature: await signOperation(client, bytes) };
  const about = { verb: Verb.CONTAINER_SETEACL, containerId, signal };
  await applyOnChain(
    () => client.unary(ContainerService.method.setExtendedACL, body, about),
    async () => equalBytes(stable(EACLTableSchema, await getEacl(client, containerId, { signal })), bytes),
    options,
  );
}
