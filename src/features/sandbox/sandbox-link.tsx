import { FlaskConical } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { getConfig } from '../../shared/shell/config.ts';

export function SandboxLink(): ReactNode {
  if (!getConfig().sandbox) return null;
  return (
    <Link
      href="/sandbox"
      title="A practice network on this machine"
      className="flex h-7 shrink-0 items-center gap-1 rounded-full bg-violet-soft px-2 text-xs font-medium text-violet hover:brightness-95"
    >
      <FlaskConical className="size-3.5!" />
      <span className="max-sm:sr-only">Sandbox controls</span>
    </Link>
  );
}
