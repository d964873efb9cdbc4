import { Operation } from '../gen/acl/types_pb.ts';

/** Each operation has four bits, from the lowest nibble up in this order. */
export const OPERATIONS = [
  { operation: Operation.GET, name: 'Get', plain: 'download' },
  { operation: Operation.HEAD, name: 'Head', plain: 'see details' },
  { operation: Operation.PUT, name: 'Put', plain: 'upload' },
  { operation: Operation.DELETE, name: 'Delete', plain: 'delete' },
  { operation: Operation.SEARCH, name: 'Search', plain: 'list' },
  { operation: Operation.GETRANGE, name: 'Range', plain: 'read ranges' },
  { operation: Operation.GETRANGEHASH, name: 'Range hash', plain: 'hash ranges' },
] as const;

export const ROLE_BITS = { owner: 3, nodes: 2, others: 1, bearer: 0 } as const;
export type AclRole = keyof typeof ROLE_BITS;
export const FINAL_BIT = 28;
export const STICKY_BIT = 29;

export const bitOf = (operation: Operation, role: AclRole): number =>
  (operation - Operation.GET) * 4 + ROLE_BITS[role];
export const hasBit = (acl: number, bit: number): boolean => ((acl >>> bit) & 1) === 1;
export const toggleBit = (acl: number, bit: number): number => (acl ^ (1 << bit)) >>> 0;
export const allows = (acl: number, operation: Operation, role: AclRole): boolean =>
  hasBit(acl, bitOf(operation, role));

/** Whether a bearer token can let a stranger do this. */
export const isGrantable = (acl: number, operation: Operation): boolean =>
  !hasBit(acl, FINAL_BIT) && allows(acl, operation, 'others') && allows(acl, operation, 'bearer');

/** The basic ACLs that neofs-cli knows by name. Only those that start with `eacl-` leave room for access rules. */
export const PRESETS = {
  private: 0x1c8c8ccc,
  'public-read': 0x1fbf8cff,
  'public-read-write': 0x1fbfbfff,
  'public-append': 0x1fbf9fff,
  'eacl-private': 0x0c8c8ccc,
  'eacl-public-read': 0x0fbf8cff,
  'eacl-public-read-write': 0x0fbfbfff,
  'eacl-public-append': 0x0fbf9fff,
} as const;

export const presetName = (acl: number): string | undefined =>
  Object.entries(PRESETS).find(([, value]) => value === acl)?.[0];

export const aclHex = (acl: number): string => `0x${acl.toString(16).toUpperCase().padStart(8, '0')}`;
