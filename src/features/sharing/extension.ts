import { Share2 } from 'lucide-react';
import { lazy } from 'react';
import { onSignOut } from '../../shared/account/account.ts';
import type { Extension } from '../../shared/shell/extension.ts';
import { madeLinks } from './made-links.ts';
import { ShareButton, ShareDialog } from './share-button.tsx';

onSignOut(() => madeLinks.set([]));

export default {
  fileActions: [{ label: 'Share', icon: Share2, dialog: ShareDialog }],
  slots: {
    'container.actions': { order: 10, view: ShareButton },
    'access.section': { order: 0, view: lazy(() => import('./links-section.tsx')) },
  },
} satisfies Extension;
