import * as Status from './names.ts';

export const SECTION_SIZE = 1024;
const SECTIONS = ['Success', 'Common failure', 'Object', 'Container', 'Session'];

export type Flavour = 'neofs' | 'frostfs';
type Entry = [name: string, title: string, meaning: string, advice: string];

const NEOFS: Record<number, Entry> = {
  [Status.OK]: ['OK', 'Done', 'The node did what was asked.', 'Nothing more is needed.'],
  [Status.INCOMPLETE]: [
    'INCOMPLETE',
    'Done in part',
    'It worked, but some nodes did not take part: there are fewer copies or results than there should be.',
    'The network makes missing copies by itself. Repeat a search later for the full answer.',
  ],
  [Status.INTERNAL]: [
    'INTERNAL',
    'The node could not do that',
    'This is the code for every failure that has none of its own, mistakes in the request included.',
    'The node’s message is the best clue. If it names no mistake, try again or use another node.',
  ],
  [Status.WRONG_MAGIC_NUMBER]: [
    'WRONG_MAGIC_NUMBER',
    'Wrong network',
    'The request was made for another network than this node’s.',
    'Check the endpoint in the connection settings.',
  ],
  [Status.SIGNATURE_VERIFICATION_FAIL]: [
    'SIGNATURE_VERIFICATION_FAIL',
    'The request’s signature was refused',
    'A signature is missing or wrong, or the request holds a field that this node is too old to know.',
    'Try another signature scheme, and undo any capability override, in the connection settings.',
  ],
  [Status.NODE_UNDER_MAINTENANCE]: [
    'NODE_UNDER_MAINTENANCE',
    'The node is under maintenance',
    'It serves no files for now. Nothing is lost.',
    'Try again later, or add another endpoint in the connection settings.',
  ],
  [Status.BAD_REQUEST]: [
    'BAD_REQUEST',
    'The request is not valid',
    'A value in it is malformed, or its token is broken or not valid yet.',
    'Correct what the node’s message names. For a token, check this computer’s clock and sign in again.',
  ],
  [Status.BUSY]: [
    'BUSY',
    'The node is busy',
    'It has more work than it can take right now.',
    'Try again in a moment.',
  ],
  [Status.ACCESS_DENIED]: [
    'ACCESS_DENIED',
    'Access denied',
    'The container’s access settings do not let this account do that, or the token that came with the request does not fit.',
    'Sign in as an account that is allowed, or ask the owner for access or a share link.',
  ],
  [Status.OBJECT_NOT_FOUND]: [
    'OBJECT_NOT_FOUND',
    'No such file',
    'No node that answered has this object. Its nodes may be away, or it expired or was deleted some time ago.',
    'Try again later. If that lasts, check the ID, or search for the file by name.',
  ],
  [Status.LOCKED]: [
    'LOCKED',
    'The file is locked',
    'A lock keeps it from being deleted, and nobody can lift a lock early.',
    'Wait until the lock ends. The file’s page shows when.',
  ],
  [Status.LOCK_NON_REGULAR_OBJECT]: [
    'LOCK_NON_REGULAR_OBJECT',
    'This cannot be locked',
    'Only ordinary objects can be locked, not locks, tombstones or links.',
    'Lock the file itself.',
  ],
  [Status.OBJECT_ALREADY_REMOVED]: [
    'OBJECT_ALREADY_REMOVED',
    'The file was deleted',
    'A tombstone marks this object as removed, and its ID cannot be used again.',
    'If it was renamed or replaced, look for it by name: it has a new ID.',
  ],
  [Status.OUT_OF_RANGE]: [
    'OUT_OF_RANGE',
    'Past the end of the file',
    'The bytes that were asked for lie beyond the payload.',
    'Ask for a range within the file’s size.',
  ],
  [Status.QUOTA_EXCEEDED]: [
    'QUOTA_EXCEEDED',
    'No room left',
    'The container or its owner has reached a storage quota.',
    'Delete some files, or have the quota raised.',
  ],
  [Status.CONTAINER_NOT_FOUND]: [
    'CONTAINER_NOT_FOUND',
    'No such container',
    'This network has no container with that ID. It may be deleted, or on another network.',
    'Check the ID, and that you are connected to the right network.',
  ],
  [Status.EACL_NOT_FOUND]: [
    'EACL_NOT_FOUND',
    'No access rules',
    'The container has no rule table, so its basic ACL alone decides.',
    'Nothing is wrong. The owner can add rules unless the container is final.',
  ],
  [Status.CONTAINER_LOCKED]: [
    'CONTAINER_LOCKED',
    'The container is locked',
    'It cannot be deleted before the date in its __NEOFS__LOCK_UNTIL attribute.',
    'Wait until that date.',
  ],
  [Status.CONTAINER_AWAIT_TIMEOUT]: [
    'CONTAINER_AWAIT_TIMEOUT',
    'Not confirmed yet',
    'The chain did not confirm the change in time. It may still appear, or the network may have dropped it without a reason.',
    'Look again in a minute before you repeat it, and check that your balance covers the fee.',
  ],
  [Status.TOKEN_NOT_FOUND]: [
    'TOKEN_NOT_FOUND',
    'The node does not hold this session',
    'The call needs a session key kept by this very node, and it has none for the token.',
    'Open a session on this node, or sign the object yourself.',
  ],
  [Status.TOKEN_EXPIRED]: [
    'TOKEN_EXPIRED',
    'The session has ended',
    'The session token is past its last moment.',
    'Renew the session or sign in again.',
  ],
};

const NEOFS_ONLY = [Status.INCOMPLETE, Status.QUOTA_EXCEEDED, Status.CONTAINER_AWAIT_TIMEOUT];

const FROSTFS: Record<number, Entry> = {
  ...Object.fromEntries(Object.entries(NEOFS).filter(([code]) => !NEOFS_ONLY.includes(Number(code)))),
  [Status.INVALID_ARGUMENT]: [
    'INVALID_ARGUMENT',
    'The request is not valid',
    'A value in it is malformed.',
    'Correct what the node’s message names.',
  ],
  [Status.RESOURCE_EXHAUSTED]: [
    'RESOURCE_EXHAUSTED',
    'The node is at its limit',
    'It has run out of something that the request needs.',
    'Try again in a moment.',
  ],
  [Status.CONTAINER_ACCESS_DENIED]: [
    'CONTAINER_ACCESS_DENIED',
    'Access to the container denied',
    'The policy engine (APE) does not let this account do that.',
    'Ask the owner for a rule that allows it.',
  ],
  [Status.APE_MANAGER_ACCESS_DENIED]: [
    'APE_MANAGER_ACCESS_DENIED',
    'Not allowed to manage these rules',
    'This account may not list or change the policy chains of that target.',
    'Sign in as the container’s owner.',
  ],
};

/** Numbers that may yet change, so they have no name here. */
const DRAFTS: Record<number, string> = {
  3076: 'A draft of API 2.27 calls it CONTAINER_CHANGED: the request names another revision of the container than the node has.',
};

/** A status code, explained. */
export interface StatusInfo {
  code: number;
  section: number;
  local: number;
  sectionName: string;
  /** Unset for a code that is not in the table. */
  name?: string;
  title: string;
  meaning: string;
  advice: string;
}

const tableOf = (flavour: Flavour): Record<number, Entry> => (flavour === 'frostfs' ? FROSTFS : NEOFS);

export function describeStatus(code: number, flavour: Flavour = 'neofs'): StatusInfo {
  const section = Math.floor(code / SECTION_SIZE);
  const sectionName =
    SECTIONS[section] ?? (section === 5 && flavour === 'frostfs' ? 'APE manager' : 'Unknown section');
  const [name, title, meaning, advice] = tableOf(flavour)[code] ?? [
    undefined,
    'Unknown status',
    (flavour === 'neofs' && DRAFTS[code]) ||
      `This release does not know the code. Its section marks it as a ${section === 0 ? 'success' : 'failure'}.`,
    'Go by the node’s message. The node may be newer than this page, or run another network’s software.',
  ];
  return { code, section, local: code % SECTION_SIZE, sectionName, name, title, meaning, advice };
}

export const allStatuses = (flavour: Flavour): StatusInfo[] =>
  Object.keys(tableOf(flavour)).map((code) => describeStatus(Number(code), flavour));
