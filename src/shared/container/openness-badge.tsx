import { Globe, Link2, Lock, PencilLine, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Openness, opennessOf } from '../../neofs/acl/container-kinds.ts';
import type { ContainerInfo } from '../../neofs/containers/read.ts';
import { Badge } from '../../ui/notice.tsx';
import type { Icon, Tone } from '../../ui/tone.ts';
import { useClient } from '../network/client.ts';
import { useAccessRules } from './access-rules.ts';

const LOOKS: Record<Openness, [string, Icon, Tone]> = {
  private: ['Private', Lock, 'neutral'],
  shareable: ['Private, shareable', Link2, 'neutral'],
  'public-read': ['Public', Globe, 'info'],
  'public-read-write': ['Anyone can write', PencilLine, 'warn'],
  custom: ['Custom access', SlidersHorizontal, 'neutral'],
};

export function OpennessBadge({ info }: { info: ContainerInfo }): ReactNode {
  const { data: table } = useAccessRules(info);
  const { ape } = useClient().capabilities;
  const { basicAcl } = info.container;
  if (ape && basicAcl === 0) return <Badge icon={SlidersHorizontal}>Decided by APE</Badge>;
  if (table === undefined) return null;
  const [label, icon, tone] = LOOKS[opennessOf(basicAcl, table?.records ?? [])];
  return (
    <Badge icon={icon} tone={tone}>
      {label}
    </Badge>
  );
}
