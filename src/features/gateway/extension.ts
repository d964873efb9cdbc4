import { lazy } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';

export default {
  routes: [
    { path: '/get/:container?/:object?', page: lazy(() => import('./get-page.tsx')), bare: true },
    {
      path: '/get_by_attribute/:container/:key/*',
      page: lazy(() => import('./by-attribute-page.tsx')),
      bare: true,
    },
    { path: '/zip/:container/*?', page: lazy(() => import('./zip-page.tsx')), bare: true },
    { path: '/upload/:container?', page: lazy(() => import('./upload-page.tsx')), bare: true },
    { path: '/s/:container?', page: lazy(() => import('./link-page.tsx')), bare: true },
    { path: '/shared/:container?', page: lazy(() => import('./shared-page.tsx')), bare: true },
  ],
  slots: {
    'object.section': { order: 40, view: lazy(() => import('./links-section.tsx')) },
    'settings.section': { order: 20, view: lazy(() => import('./gateway-setting.tsx')) },
  },
} satisfies Extension;
