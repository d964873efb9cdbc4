import { ChartPie, Clock, Files, Search, Trash2 } from 'lucide-react';
import { createElement, lazy, type ReactNode } from 'react';
import type { Extension } from '../../shared/shell/extension.ts';
import { useRawPath } from '../../shared/shell/location.ts';
import { EditorOverlay } from './edit/editor-overlay.tsx';

const SearchField = lazy(() => import('./search/search-field.tsx'));

const SearchInContainer = (): ReactNode => useRawPath().startsWith('/c/') && createElement(SearchField);

export default {
  routes: [
    {
      path: '/c/:container',
      page: lazy(() => import('./browse/files-page.tsx')),
      prefetch: lazy(() => import('./browse/folder-prefetch.tsx')),
    },
    { path: '/c/:container/search', page: lazy(() => import('./search/search-page.tsx')) },
    { path: '/c/:container/recent', page: lazy(() => import('./search/recent-page.tsx')) },
    { path: '/c/:container/space', page: lazy(() => import('./space/space-page.tsx')) },
    { path: '/c/:container/trash', page: lazy(() => import('./trash/trash-page.tsx')) },
    { path: '/c/:container/o/:object', page: lazy(() => import('./object/object-page.tsx')) },
  ],
  nav: [
    { label: 'Files', href: '', icon: Files, group: 'container', order: 0 },
    { label: 'Search', href: '/search', icon: Search, group: 'container', order: 10 },
    { label: 'Recent', href: '/recent', icon: Clock, group: 'container', order: 12 },
    { label: 'Trash', href: '/trash', icon: Trash2, group: 'container', order: 15 },
    { label: 'Space', href: '/space', icon: ChartPie, group: 'container', order: 17 },
  ],
  slots: {
    'shell.toolbar': { order: -20, view: SearchInContainer },
    'shell.overlay': { order: 50, view: EditorOverlay },
  },
} satisfies Extension;
