import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  slots: { 'object.section': { order: 10, view: lazy(() => import('./anatomy.tsx')) } },
} satisfies Extension;
