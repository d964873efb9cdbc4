import { create } from '@bufbuild/protobuf';
import { Action, type EACLRecord, EACLRecordSchema, Operation, Role } from '../gen/acl/types_pb.ts';
import { allows, FINAL_BIT, hasBit, OPERATIONS, PRESETS } from './basic.ts';

/** Denies every operation to all but the owner. A table needs this at its end, because a request that no rule matches is allowed. */
export const denyOthers = (): EACLRecord[] =>
  OPERATIONS.map(({ operation }) =>
    create(EACLRecordSchema, { operation, action: Action.DENY, targets: [{ role: Role.OTHERS }] }),
  );

/** The usual choices of who may use a container. */
export type ContainerKind = 'shareable' | 'private' | 'public-read' | 'public-read-write';

/** A bearer token cannot grant what the basic ACL denies, so "shareable" has a public basic ACL and denies by eACL. */
export const CONTAINER_KINDS: Record<ContainerKind, { basicAcl: number; records?: () => EACLRecord[] }> = {
  shareable: { basicAcl: PRESETS['eacl-public-read-write'], records: denyOthers },
  private: { basicAcl: PRESETS.private },
  'public-read': { basicAcl: PRESETS['eacl-public-read'] },
  'public-read-write': { basicAcl: PRESETS['eacl-public-read-write'] },
};

/** Marks a container that needs its eACL table to be private, so that any device can notice a missing table. */
export const SHAREABLE_ATTRIBUTE = { key: 'Access', value: 'shareable' };

export type Openness = 'private' | 'shareable' | 'public-read' | 'public-read-write' | 'custom';

/** What strangers without a token may do. `custom` when it depends on who asks or for which object. */
export function opennessOf(basicAcl: number, table: readonly EACLRecord[]): Openness {
  const records = hasBit(basicAcl, FINAL_BIT) ? [] : table;
  const open = (operation: Operation): boolean | undefined => {
    if (!allows(basicAcl, operation, 'others')) return false;
    const first = records.find(
      (record) =>
        record.operation === operation &&
        record.targets.some(({ role, keys }) => keys.length > 0 || role === Role.OTHERS),
    );
    if (!first) return true;
    return first.filters.length > 0 || first.targets.some(({ keys }) => keys.length > 0)
      ? undefined
      : first.action === Action.ALLOW;
  };
  const reads = [Operation.GET, Operation.HEAD, Operation.SEARCH, Operation.GETRANGE].map(open);
  const writes = [Operation.PUT, Operation.DELETE].map(open);
  const all = (list: (boolean | undefined)[], value: boolean): boolean =>
    list.every((each) => each === value);
  if (all([...reads, ...writes], false))
    return allows(basicAcl, Operation.GET, 'others') && allows(basicAcl, Operation.GET, 'bearer')
      ? 'shareable'
      : 'private';
  if (all(reads, true) && all(writes, false)) return 'public-read';
  return all([...reads, ...writes], true) ? 'public-read-write' : 'custom';
}
