import { type AclRole, allows, FINAL_BIT, hasBit, OPERATIONS, STICKY_BIT } from './basic.ts';
import { listOf } from './rules.ts';

function powers(acl: number, role: AclRole): string {
  const granted = OPERATIONS.filter(({ operation }) => allows(acl, operation, role));
  if (granted.length === OPERATIONS.length) return 'do everything';
  return granted.length === 0 ? 'do nothing' : listOf(granted.map(({ plain }) => plain));
}

/** A basic ACL in plain words. */
export function describeBasicAcl(acl: number): string {
  const final = hasBit(acl, FINAL_BIT);
  const bearer = OPERATIONS.some(({ operation }) => allows(acl, operation, 'bearer'));
  return [
    `The owner can ${powers(acl, 'owner')}.`,
    `Everyone else can ${powers(acl, 'others')}.`,
    final
      ? 'No access rule or token can change that.'
      : `Access rules ${bearer ? 'and bearer tokens ' : ''}can narrow that, but never widen it.`,
    ...(hasBit(acl, STICKY_BIT) ? ['People may upload only objects that they own.'] : []),
  ].join(' ');
}
