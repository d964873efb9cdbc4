import { InputError } from '../lib/input.ts';
import { CONTAINER_KINDS, type ContainerKind, SHAREABLE_ATTRIBUTE } from '../neofs/acl/container-kinds.ts';
import { parseBasicAcl } from '../neofs/acl/parse-basic.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import * as mutable from '../neofs/containers/mutable-attributes.ts';
import * as read from '../neofs/containers/read.ts';
import * as write from '../neofs/containers/write.ts';
import { type Attribute, withDefaults } from '../neofs/messages/attributes.ts';
import { parsePolicy } from '../neofs/policy/parse.ts';
import * as is from './arguments.ts';
import { checkedCall } from './arguments.ts';

/** A container to create. Give either `kind`, or `basicAcl` with any `records`. */
export interface ContainerDraft extends Pick<write.NewContainer, 'records'> {
  /** Who may use it. `shareable` is private, except for those who are given a link. */
  kind?: ContainerKind;
  /** The 32 permission bits, or the name of one of the `PRESETS`. */
  basicAcl?: number | string;
  /** Where copies go: text such as `REP 2`, or what `parsePolicy` returns. */
  policy: string | write.NewContainer['policy'];
  /** Stored as the attribute `Name`. It need not be unique. */
  name?: string;
  attributes?: is.Attributes;
}

const textOr =
  (parse: (text: string) => unknown, other: is.Rule): is.Rule =>
  (value, name) =>
    typeof value === 'string' ? is.parsed(parse)(value, name) : other(value, name);

type CheckedDraft = Partial<write.NewContainer> & Pick<ContainerDraft, 'kind' | 'name'>;

const chainOptions = (others = ''): is.Rule => is.optionsWith({}, `onStage waitMs ${others}`);

function newContainer({ kind, name, ...draft }: CheckedDraft): write.NewContainer {
  if (kind ? draft.basicAcl !== undefined || draft.records : draft.basicAcl === undefined)
    throw new InputError('createContainer: draft needs either a kind, or a basicAcl with any records.');
  const implied: Attribute[] = [];
  if (name) implied.push({ key: 'Name', value: name });
  if (kind === 'shareable') implied.push(SHAREABLE_ATTRIBUTE);
  const access = kind && CONTAINER_KINDS[kind];
  return {
    ...draft,
    ...(access && { basicAcl: access.basicAcl, records: access.records?.() }),
    attributes: withDefaults(draft.attributes ?? [], implied),
  } as write.NewContainer;
}

/**
 * Creates a container, and resolves to its ID once the node serves it with its access rules. On a real network
 * that takes a few seconds, and may cost a fee.
 *
 * @example
 * const containerId = await createContainer(client, { name: 'Photos', kind: 'shareable', policy: 'REP 2' });
 */
export async function createContainer(
  client: NeoFSClient,
  draft: ContainerDraft,
  options?: Parameters<typeof write.createContainer>[2],
): Promise<string> {
  const [, given, settings] = checkedCall(
    'createContainer',
    [client, draft as CheckedDraft, options] as const,
    {
      draft: is.shape({
        kind: is.optional(is.oneOf(Object.keys(CONTAINER_KINDS))),
        basicAcl: is.optional(textOr(parseBasicAcl, is.count)),
        policy: textOr(parsePolicy, is.object),
        name: is.optional(is.text),
        attributes: is.optional(is.attributes),
        records: is.optional(is.listOf(is.object)),
      }),
      options: chainOptions('onId'),
    },
  );
  return write.createContainer(client, newContainer(given), settings);
}

/** A container's owner, name, policy, basic ACL and attributes. */
export const getContainer: typeof read.getContainer = async (...args) =>
  read.getContainer(...checkedCall('getContainer', args, { containerId: is.id }));

/** A container's access rules, or undefined if it has no table of them. */
export const getEacl: typeof read.getEacl = async (...args) =>
  read.getEacl(...checkedCall('getEacl', args, { containerId: is.id }));

/** Deletes a container with everything in it, for good, and waits until the node no longer serves it. */
export const deleteContainer: typeof write.deleteContainer = async (...args) =>
  write.deleteContainer(
    ...checkedCall('deleteContainer', args, { containerId: is.id, options: chainOptions() }),
  );

/** The IDs of an account's containers; the client's own by default. */
export const listContainers: typeof read.listContainers = async (...args) =>
  read.listContainers(...checkedCall('listContainers', args, { owner: is.optional(is.owner) }));

/** Replaces a container's whole table of access rules, and waits until the node serves the new one. */
export const setEacl: typeof write.setEacl = async (...args) =>
  write.setEacl(
    ...checkedCall('setEacl', args, {
      containerId: is.id,
      records: is.listOf(is.object),
      options: chainOptions(),
    }),
  );

/** Sets one of a container's few mutable attributes, or removes it when `value` is undefined. */
export const changeContainerAttribute: typeof mutable.changeContainerAttribute = async (...args) =>
  mutable.changeContainerAttribute(
    ...checkedCall('changeContainerAttribute', args, {
      containerId: is.id,
      attribute: is.text,
      value: args[3] === undefined ? () => undefined : is.text,
      options: chainOptions(),
    }),
  );
