import { Binary } from 'lucide-react';
import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [{ path: '/tools/decode', page: lazy(() => import('./decode-page.tsx')) }],
  nav: [{ label: 'Decode', href: '/tools/decode', icon: Binary, group: 'tools', order: 5 }],
} satisfies Extension;
