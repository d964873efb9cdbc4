import { Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { Slot, useNavItems } from '../shared/shell/slots.tsx';
import { cx } from '../ui/cx.ts';
import { NavGroup, NavLink } from '../ui/nav-link.tsx';

function NavItems({ group }: { group: 'main' | 'tools' }): ReactNode {
  return useNavItems(group).map(({ href, icon, label }) => (
    <NavLink key={href} href={href} icon={icon}>
      {label}
    </NavLink>
  ));
}

interface SidebarProps {
  className: string;
  onNavigate?: () => void;
}

export function Sidebar({ className, onNavigate }: SidebarProps): ReactNode {
  return (
    <nav
      aria-label="Main"
      onClick={({ target }) => (target as Element).closest('a') && onNavigate?.()}
      className={cx('flex flex-col gap-4 overflow-y-auto bg-canvas p-2', className)}
    >
      <div>
        <NavItems group="main" />
      </div>
      <Slot name="sidebar.section" />
      <div className="mt-auto">
        <NavGroup title="Tools">
          <NavItems group="tools" />
          <NavLink href="/settings" icon={Settings}>
            Settings
          </NavLink>
        </NavGroup>
      </div>
    </nav>
  );
}
