import { Globe, Link2, Server, UserRound } from 'lucide-react';
import type { AclRole } from '../../neofs/acl/basic.ts';
import type { Icon } from '../tone.ts';

/** From the highest bit of a digit to the lowest. The answer and the drawing share these icons. */
export const ROLES: Record<AclRole, { name: string; icon: Icon }> = {
  owner: { name: 'Owner', icon: UserRound },
  nodes: { name: 'Storage nodes', icon: Server },
  others: { name: 'Everyone else', icon: Globe },
  bearer: { name: 'Link or token', icon: Link2 },
};
