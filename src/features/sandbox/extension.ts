import { createElement, lazy, type ReactNode } from 'react';
import { getConfig } from '../../shared/shell/config.ts';
import type { Extension } from '../../shared/shell/extension.ts';

const Samples = lazy(() => import('./samples.tsx'));
const SandboxLink = lazy(() => import('./sandbox-link.tsx'));

/** Draws nothing without a sandbox, so that the view's code is never downloaded. */
const withSandbox = (view: typeof Samples) => (): ReactNode => getConfig().sandbox && createElement(view);

export default {
  routes: [{ path: '/sandbox', page: lazy(() => import('./controls-page.tsx')) }],
  slots: {
    'home.section': { order: 0, view: withSandbox(Samples) },
    'shell.toolbar': { order: 0, view: withSandbox(SandboxLink) },
  },
} satisfies Extension;
