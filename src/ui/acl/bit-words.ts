import {
  aclHex,
  type AclRole,
  allows,
  FINAL_BIT,
  hasBit,
  OPERATIONS,
  STICKY_BIT,
} from '../../neofs/acl/basic.ts';
import { NODE_RIGHTS } from '../../neofs/acl/decide.ts';
import type { Override } from '../../neofs/acl/effective.ts';
import { listOf, plainOperation } from '../../neofs/acl/rules.ts';
import type { EACLRecord, Operation } from '../../neofs/gen/acl/types_pb.ts';
import { sentenceOf } from './rule-words.ts';

export function flagWords(value: number, bit: number): string {
  const isSet = hasBit(value, bit);
  if (bit === FINAL_BIT)
    return isSet
      ? 'The final bit is set, so these bits alone decide. Rules and links are ignored.'
      : 'The final bit is clear, so rules and links can narrow what these bits allow.';
  if (bit !== STICKY_BIT) return 'This bit has no meaning, and nodes ignore it.';
  return isSet
    ? 'The sticky bit is set, so an upload must belong to whoever sends it.'
    : 'The sticky bit is clear, so an upload may belong to someone other than its sender.';
}

export function rightWords(value: number, operation: Operation, role: AclRole): string {
  const action = plainOperation(operation);
  if (role === 'nodes' && NODE_RIGHTS.includes(operation))
    return `The storage nodes may always ${action}, whatever this bit says.`;
  if (role === 'bearer' && hasBit(value, FINAL_BIT))
    return `This bit says whether a link’s token counts when someone asks to ${action}. The final bit makes nodes ignore it.`;
  const [set, clear] = {
    owner: [`This bit lets the owner ${action}.`, `The owner may not ${action}, and no rule can allow it.`],
    nodes: [`This bit lets the storage nodes ${action}.`, `The storage nodes may not ${action}.`],
    others: [
      `This bit lets everyone else ${action}.`,
      `Others may not ${action}, and no rule or link can allow it.`,
    ],
    bearer: [
      `When someone with a link’s token asks to ${action}, its rules replace the container’s.`,
      `When someone asks to ${action}, a link’s token is ignored.`,
    ],
  }[role] as [string, string];
  return allows(value, operation, role) ? set : clear;
}

export function overrideWords(
  { whole, rules: [first = 0] }: Override,
  records: readonly EACLRecord[],
): string {
  const rule = sentenceOf(records[first] as EACLRecord);
  return whole
    ? `Rule ${first + 1} overrides it: ${rule}`
    : `Rule ${first + 1} overrides it in part: ${rule}`;
}

function onlyIn(value: number, other: number): string[] {
  const hex = aclHex(value);
  const isOnly = (bit: number): boolean => hasBit(value, bit) && !hasBit(other, bit);
  const given = (role: AclRole, sentence: (actions: string) => string): string[] => {
    const actions = OPERATIONS.filter(
      ({ operation }) =>
        allows(value, operation, role) &&
        !allows(other, operation, role) &&
        !(role === 'nodes' && NODE_RIGHTS.includes(operation)),
    ).map(({ plain }) => plain);
    return actions.length > 0 ? [sentence(listOf(actions))] : [];
  };
  return [
    ...given('owner', (actions) => `Only ${hex} lets the owner ${actions}.`),
    ...given('others', (actions) => `Only ${hex} lets everyone else ${actions}.`),
    ...given('nodes', (actions) => `Only ${hex} lets the storage nodes ${actions}.`),
    ...given(
      'bearer',
      (actions) => `Only ${hex} has the bits that let a link’s token decide who may ${actions}.`,
    ),
    ...(isOnly(FINAL_BIT) ? [`Only ${hex} is final, so that rules and links are ignored.`] : []),
    ...(isOnly(STICKY_BIT) ? [`Only ${hex} is sticky, so that an upload must belong to its sender.`] : []),
  ];
}

/** How two basic ACLs differ. */
export function differencesOf(value: number, other: number): string[] {
  if (value === other) return ['The two values are the same.'];
  const differences = [...onlyIn(value, other), ...onlyIn(other, value)];
  return differences.length > 0 ? differences : ['The two values differ only in bits that nodes ignore.'];
}
