import { cleanPasted, InputError } from '../../lib/input.ts';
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

/**
 * Takes a preset's name, hex, decimal, 32 binary digits, a field of JSON, or the line that neofs-cli prints, whose hex has no `0x` and no leading zero.
 * Digits alone are decimal, unless they are eight with a leading zero.
 */
export function parseBasicAcl(pasted: string): number {
  const bare = cleanPasted(pasted.trim().replace(/[,;.]$/, '')).toLowerCase();
  const text = cleanPasted(bare.replace(/^(?:"?basic_?acl"? ?[:=]|--basic-acl[ =])/, ''));
  const preset = Object.entries(PRESETS).find(([name]) => name === text.replace(/[\s_\p{Pd}]+/gu, '-'));
  if (preset) return preset[1];
  const printed = /^basic acl: *(?:0x)?([0-9a-f]+)\b|^(?:0x)?([0-9a-f]+) \([a-z-]+\)$/.exec(text);
  const digits = printed ? `0x${printed[1] ?? printed[2]}` : text.replace(/[\s_,']/g, '').replace(/^#/, '0x');
  if (/^(0b)?[01]{32}$/.test(digits)) return Number.parseInt(digits.slice(-32), 2);
  const decimal = /^\d+$/.test(digits) && !/^0\d{7}$/.test(digits);
  if (!decimal && !/^(0x[0-9a-f]+|[0-9a-f]{1,8})$/.test(digits)) {
    throw new InputError('Give hex such as 0x1FBF8CFF, a decimal number, or a preset such as public-read.');
  }
  const value = Number.parseInt(digits, decimal ? 10 : 16);
  if (value > 0xffffffff) throw new InputError('A basic ACL has 32 bits, so it is at most 0xFFFFFFFF.');
  return value;
}
