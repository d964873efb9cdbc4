import { Box, Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  type ListedContainer,
  useListed,
  useMyContainers,
  usePins,
} from '../../shared/container/container-lists.ts';
import { NavGroup, NavLink } from '../../ui/nav-link.tsx';
import type { Icon } from '../../ui/tone.ts';
import { VisibleText } from '../../ui/visible-text.tsx';

function group(title: string, icon: Icon, containers: ListedContainer[]): ReactNode {
  return (
    containers.length > 0 && (
      <NavGroup title={title}>
        {containers.map(({ id, name }) => (
          <NavLink key={id} href={`/c/${id}`} icon={icon}>
            <VisibleText text={name} />
          </NavLink>
        ))}
      </NavGroup>
    )
  );
}

export function SidebarContainers(): ReactNode {
  const { containers } = useMyContainers();
  const pinned = useListed(usePins().ids);
  return (
    <>
      {group('My containers', Box, containers)}
      {group('Pinned', Pin, pinned)}
    </>
  );
}
