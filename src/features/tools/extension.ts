import { Grid3x3, Hash } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [
    { path: '/tools/acl', page: lazy(() => import('./acl-page.tsx')) },
    { path: '/tools/status', page: lazy(() => import('./status-page.tsx')) },
  ],
  nav: [
    { label: 'Basic ACL', href: '/tools/acl', icon: Grid3x3, group: 'tools', order: 10 },
    { label: 'Status codes', href: '/tools/status', icon: Hash, group: 'tools', order: 20 },
  ],
} satisfies Extension;
