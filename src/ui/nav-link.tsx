import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { cx } from './cx.ts';
import type { Icon } from './tone.ts';

interface NavLinkProps {
  href: string;
  icon: Icon;
  children: ReactNode;
}

export const isAtOrBelow = (path: string, href: string): boolean =>
  path === href || path.startsWith(`${href}/`);

/** A row of the sidebar, lit on its own page and those below it. */
export function NavLink({ href, icon: Glyph, children }: NavLinkProps): ReactNode {
  const [path] = useLocation();
  const current = isAtOrBelow(path, href);
  return (
    <Link
      href={href}
      aria-current={current ? 'page' : undefined}
      className={cx(
        'flex h-8 items-center gap-2 rounded-md px-2 -outline-offset-2 hover:bg-hover',
        current && 'bg-hover font-medium',
      )}
    >
      <Glyph className={current ? 'text-accent' : 'text-muted'} />
      <span className="truncate">{children}</span>
    </Link>
  );
}

export function NavGroup({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={title}>
      <p aria-hidden className="px-2 pb-1 text-xs font-medium text-muted">
        {title}
      </p>
      {children}
    </div>
  );
}
