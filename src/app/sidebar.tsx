import { ChevronRight, Settings } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { persistedStore } from '../lib/store.ts';
import type { NavItem } from '../shared/shell/extension.ts';
import { useStore } from '../shared/shell/use-store.ts';
import { Slot, useNavItems } from '../shared/views/slots.tsx';
import { cx } from '../ui/cx.ts';
import { isAtOrBelow, NavLink } from '../ui/nav-link.tsx';

const toolsUnfolded = persistedStore('developer-tools', 1, false, (stored) => stored === true);

const linkTo = ({ href, icon, label }: NavItem): ReactNode => (
  <NavLink key={href} href={href} icon={icon}>
    {label}
  </NavLink>
);

/** Folded, it still shows the tool whose page is open. */
function DeveloperTools(): ReactNode {
  const unfolded = useStore(toolsUnfolded);
  const [path] = useLocation();
  const tools = useNavItems('tools').filter(({ href }) => unfolded || isAtOrBelow(path, href));
  return (
    <div role="group" aria-label="Developer tools">
      <button
        type="button"
        aria-expanded={unfolded}
        onClick={() => toolsUnfolded.set(!unfolded)}
        className="flex h-8 w-full items-center gap-2 rounded-md px-2 text-muted -outline-offset-2 hover:bg-hover"
      >
        <ChevronRight className={cx(unfolded && 'rotate-90')} />
        Developer tools
      </button>
      <div className="ml-4 border-l pl-1">{tools.map(linkTo)}</div>
    </div>
  );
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
      <div>{useNavItems('main').map(linkTo)}</div>
      <Slot name="sidebar.section" />
      <div className="mt-auto">
        <DeveloperTools />
        {useNavItems('setup').map(linkTo)}
        <NavLink href="/settings" icon={Settings}>
          Settings
        </NavLink>
      </div>
    </nav>
  );
}
