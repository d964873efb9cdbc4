import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  slots: {
    'object.preview': { order: 0, view: lazy(() => import('./preview.tsx')) },
    'object.viewer': { order: 0, view: lazy(() => import('./viewer.tsx')) },
  },
} satisfies Extension;
