import { Globe, Link2, Lock, PencilLine, SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { isGrantable } from '../../neofs/acl/basic.ts';
import { type Openness, opennessOf } from '../../neofs/acl/container-kinds.ts';
import type { ContainerInfo } from '../../neofs/containers/read.ts';
import { Operation } from '../../neofs/gen/acl/types_pb.ts';
import { Badge } from '../../ui/notice.tsx';
import type { Icon, Tone } from '../../ui/tone.ts';
import { useClient } from '../network/client.ts';
import { useAccessRules } from './access-rules.ts';

type Look = [string, Icon, Tone];

const LOOKS: Partial<Record<Openness, Look>> = {
  'public-read': ['Public', Globe, 'info'],
  'public-read-write': ['Anyone can write', PencilLine, 'warn'],
  custom: ['Custom access', SlidersHorizontal, 'neutral'],
};

/** A container that is closed to strangers is named by what its links can do. */
function privateLook(basicAcl: number): Look {
  const reads = isGrantable(basicAcl, Operation.GET) && isGrantable(basicAcl, Operation.HEAD);
  const uploads = isGrantable(basicAcl, Operation.PUT);
  if (reads) return [uploads ? 'Private, shareable' : 'Private, read-only links', Link2, 'neutral'];
  return [uploads ? 'Private, upload links only' : 'Private', Lock, 'neutral'];
}

export function OpennessBadge({ info }: { info: ContainerInfo }): ReactNode {
  const { data: table } = useAccessRules(info);
  const { ape } = useClient().capabilities;
  const { basicAcl } = info.container;
  if (ape && basicAcl === 0) return <Badge icon={SlidersHorizontal}>Decided by APE</Badge>;
  if (table === undefined) return null;
  const [label, icon, tone] = LOOKS[opennessOf(basicAcl, table?.records ?? [])] ?? privateLook(basicAcl);
  return (
    <Badge icon={icon} tone={tone}>
      {label}
    </Badge>
  );
}
