import { FINAL_BIT, OPERATIONS, STICKY_BIT } from '../../../neofs/acl/basic.ts';
import type { AccessStep } from '../../../neofs/acl/decide.ts';
import type { RecordResult } from '../../../neofs/acl/trace.ts';
import type { EACLRecord, Operation } from '../../../neofs/gen/acl/types_pb.ts';
import { conditionOf } from '../../../ui/acl/rule-words.ts';
import { visibleText } from '../../../ui/visible-text.tsx';

const ROLES = {
  owner: 'The sender owns the container.',
  others: 'The sender does not own the container, and counts as “others”.',
  nodes: 'The sender is one of the container’s storage nodes.',
  'inner-ring': 'The sender is an Inner Ring node.',
};
const TABLES = {
  container: 'the container’s table',
  bearer: 'the token’s table, which replaces the container’s',
};

export function stepWords(step: AccessStep, operation: Operation): string {
  const name = OPERATIONS.find((each) => each.operation === operation)?.name;
  switch (step.kind) {
    case 'role':
      return ROLES[step.role];
    case 'basic':
      if (step.bit === undefined)
        return `That role ${step.allowed ? 'always has' : 'never has'} the right to ${name}.`;
      return step.allowed
        ? `The basic ACL allows ${name} for that role: bit ${step.bit} is set.`
        : `The basic ACL denies ${name} for that role: bit ${step.bit} is clear. No rule or token can grant it.`;
    case 'sticky':
      return `The container is sticky, and the new object ${step.allowed ? 'belongs' : 'does not belong'} to its sender.`;
    case 'bearer-unused':
      return `The token is ignored: the bearer bit for ${name}, bit ${step.bit}, is clear.`;
    case 'final':
      return 'The basic ACL is final, so no rule is read.';
    case 'system':
      return 'Rules do not apply to nodes.';
    case 'no-table':
      return 'The container has no rules, which lets it through.';
    case 'no-header':
      return 'A rule asks about the object, which the node does not have. It lets the request through, and answers that it is not found.';
    case 'no-match':
      return `No rule matches in ${TABLES[step.table]}. That lets it through.`;
    case 'record':
      return `Rule ${step.index + 1} ${step.allowed ? 'allows' : 'denies'} it, as the first that matches in ${TABLES[step.table]}.`;
  }
}

/** The bit of the basic ACL that settled it, if one did. */
export function decidingBit(step: AccessStep | undefined): number | undefined {
  if (step?.kind === 'basic') return step.bit;
  return step?.kind === 'sticky' ? STICKY_BIT : step?.kind === 'final' ? FINAL_BIT : undefined;
}

export function fateWords(fate: RecordResult, { filters }: EACLRecord): string {
  if (fate.fate !== 'filter')
    return {
      operation: 'Another operation.',
      target: 'Not about this sender.',
      decides: 'This rule decides.',
      unreached: 'Not reached.',
    }[fate.fate];
  const filter = filters[fate.filter];
  return `Passed over: it needs that ${filter && conditionOf(filter)}, but the rule sees ${fate.seen === undefined ? 'no such value' : `“${visibleText(fate.seen)}”`}.`;
}
