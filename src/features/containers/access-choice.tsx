import type { ReactNode } from 'react';
import { CONTAINER_KINDS, type ContainerKind } from '../../neofs/acl/container-kinds.ts';
import { withoutRules } from '../../neofs/acl/effective.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { createsWithEacl } from '../../neofs/containers/write.ts';
import { useClient } from '../../shared/network/client.ts';
import { headlineOf } from '../../ui/acl/answer-words.ts';
import { AclBits } from '../../ui/acl/bits.tsx';
import { AclInput } from '../../ui/acl/input.tsx';
import { Choices } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';

export interface Access {
  kind: ContainerKind | 'custom' | 'ape';
  basicAcl: number;
}

const accessOf = (kind: ContainerKind): Access => ({ kind, basicAcl: CONTAINER_KINDS[kind].basicAcl });

/** Shareable is the default only where the container never stands open. */
export const defaultAccess = (client: NeoFSClient): Access =>
  accessOf(client.capabilities.eacl && createsWithEacl(client) ? 'shareable' : 'private');

const KINDS: [kind: Access['kind'], label: string, hint: string][] = [
  ['private', 'Private', 'Only you, for good. Nothing in it can ever be shared.'],
  ['shareable', 'Private but shareable', 'Only you, and people whom you give a link or a rule.'],
  ['public-read', 'Public read', 'Anyone can list and download. Only you can change it.'],
  ['public-read-write', 'Public read and write', 'Anyone can also upload and delete, at your cost.'],
  ['ape', 'Decided by APE', 'A basic ACL of zero. Add its policy chains with frostfs-cli.'],
  ['custom', 'Custom', 'Set each bit of the basic ACL. It cannot be changed later.'],
];
const NO_RULES = 'This network has no access rules to share by.';

interface Props {
  value: Access;
  onChange: (access: Access) => void;
}

export function AccessChoice({ value, onChange }: Props): ReactNode {
  const client = useClient();
  const { eacl, ape } = client.capabilities;
  const choose = (kind: Access['kind']): void => {
    if (kind === 'custom' || kind === 'ape')
      onChange({ kind, basicAcl: kind === 'ape' ? 0 : value.basicAcl });
    else onChange(accessOf(kind));
  };
  const options = KINDS.filter(([kind]) => ape || kind !== 'ape').map(([kind, label, hint]) => {
    const disabled = kind === 'shareable' && !eacl;
    return { value: kind, label, disabled, hint: disabled ? NO_RULES : hint };
  });
  return (
    <>
      <Choices label="Who may read and write" value={value.kind} onChange={choose} options={options} />
      {!value.kind.startsWith('public') && (
        <p className="text-muted">Nothing is encrypted: the nodes that hold the files can read them.</p>
      )}
      {value.kind === 'shareable' && !createsWithEacl(client) && (
        <Notice tone="warn">
          This node cannot take a container and its rules at once, so the container is open to everyone for a
          moment. Uploads wait until its rules are confirmed.
        </Notice>
      )}
      {value.kind === 'custom' && (
        <>
          <AclInput value={value.basicAcl} onChange={(basicAcl) => onChange({ ...value, basicAcl })} />
          <p aria-live="polite" className="font-medium">
            {headlineOf(withoutRules(value.basicAcl), true)}
          </p>
          <AclBits value={value.basicAcl} onChange={(basicAcl) => onChange({ ...value, basicAcl })} />
        </>
      )}
    </>
  );
}
