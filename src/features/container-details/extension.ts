import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  slots: {
    'container.create': { order: 20, view: lazy(() => import('./name-choice.tsx')) },
    'container.details': { order: 10, view: lazy(() => import('./details.tsx')) },
    'error.actions': { order: -10, view: lazy(() => import('./existence-note.tsx')) },
  },
} satisfies Extension;
