import type { Capabilities } from '../neofs/capabilities.ts';
import type { SessionNeed } from '../neofs/client/client.ts';
import { Verb } from '../neofs/gen/session/types_pb.ts';
import type { SessionV2Grant } from '../neofs/tokens/session.ts';
import { MAX_CONTEXTS } from '../neofs/tokens/session-rules.ts';

/** The verbs of a session, in the groups that a person chooses from. */
const PERMISSIONS = {
  read: [Verb.OBJECT_GET, Verb.OBJECT_HEAD, Verb.OBJECT_SEARCH, Verb.OBJECT_RANGE, Verb.OBJECT_RANGEHASH],
  upload: [Verb.OBJECT_PUT],
  delete: [Verb.OBJECT_DELETE],
  // A container that is created with its access rules needs both verbs in one token.
  manage: [
    Verb.CONTAINER_PUT,
    Verb.CONTAINER_SETEACL,
    Verb.CONTAINER_SETATTRIBUTE,
    Verb.CONTAINER_REMOVEATTRIBUTE,
  ],
  destroy: [Verb.CONTAINER_DELETE],
};

/** A group of actions that a session may allow: `manage` and `destroy` are about containers. */
export type Permission = keyof typeof PERMISSIONS;
export const ALL_PERMISSIONS = Object.keys(PERMISSIONS) as Permission[];

/** What a person lets the page do for them. */
export interface SessionChoice {
  permissions: Permission[];
  /** All containers when unset. */
  containerIds?: string[];
  seconds: number;
}

export const DEFAULT_CHOICE: SessionChoice = { permissions: ALL_PERMISSIONS, seconds: 24 * 60 * 60 };

export const permissionOf = (verb: Verb): Permission =>
  ALL_PERMISSIONS.find((permission) => PERMISSIONS[permission].includes(verb)) ?? 'read';

export function choiceCovers(
  { permissions, containerIds }: SessionChoice,
  { verb, containerId = '' }: SessionNeed,
): boolean {
  return permissions.includes(permissionOf(verb)) && (!containerIds || containerIds.includes(containerId));
}

/** The narrowest choice that covers both `choice` and the call. */
export function widened(choice: SessionChoice, { verb, containerId }: SessionNeed): SessionChoice {
  const containerIds =
    choice.containerIds && containerId ? [...new Set([...choice.containerIds, containerId])] : undefined;
  return {
    ...choice,
    permissions: ALL_PERMISSIONS.filter(
      (each) => choice.permissions.includes(each) || each === permissionOf(verb),
    ),
    containerIds: containerIds?.slice(-MAX_CONTEXTS),
  };
}

export function contextsOf(
  { permissions, containerIds }: SessionChoice,
  { rangeHash }: Pick<Capabilities, 'rangeHash'>,
): SessionV2Grant['contexts'] {
  const verbs = permissions
    .flatMap((permission) => PERMISSIONS[permission])
    .filter(
      (verb) =>
        (rangeHash || verb !== Verb.OBJECT_RANGEHASH) && (!containerIds || verb !== Verb.CONTAINER_PUT),
    );
  return containerIds?.map((containerId) => ({ containerId, verbs })) ?? [{ verbs }];
}
