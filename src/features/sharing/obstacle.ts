import type { LinkContent } from '../../links/content.ts';
import { aclHex, allows } from '../../neofs/acl/basic.ts';
import type { AccessSetup } from '../../neofs/acl/outcome.ts';
import { closedOperations, shareability } from '../../neofs/acl/share.ts';
import { Operation } from '../../neofs/gen/acl/types_pb.ts';

/** Why a link cannot be made. */
export interface Obstacle {
  cause: string;
  advice?: string;
  /** The same in the protocol's words. */
  details?: string;
}

const CAUSES = {
  add: [
    'Only the owner can ever add files to this container.',
    'Links can never let anyone add files to this container.',
  ],
  list: [
    'Only the owner can ever list the files in this container.',
    'Links can never let anyone list the files in this container.',
  ],
  read: [
    'Only the owner can ever read the files in this container.',
    'Links can never let anyone read the files in this container.',
  ],
} as const;

/** What the container itself, as it was created, has against a link of this kind. */
export function obstacleIn(setup: AccessSetup, kind: LinkContent['kind']): Obstacle | undefined {
  const [operation] = closedOperations(setup, kind);
  if (operation === undefined) return undefined;
  const filesOpen = shareability(setup, 'files') !== 'closed';
  const need = kind === 'upload' ? 'add' : filesOpen ? 'list' : 'read';
  const [ownerOnly, noLinks] = CAUSES[need];
  const role = allows(setup.basicAcl, operation, 'others') ? 'bearer' : 'others';
  const advice = {
    add: 'To receive files, create a new container with the usual settings.',
    list: 'You can still share the files that are in it now.',
    read: 'To share them, copy them to a new container with the usual settings.',
  }[need];
  return {
    cause: role === 'others' ? ownerOnly : noLinks,
    advice,
    details: `Its basic ACL, ${aclHex(setup.basicAcl)}, has the “${role}” bit of ${Operation[operation]} clear, and cannot be changed.`,
  };
}
