import { createElement, lazy, type ReactNode } from 'react';
import { getConfig } from '../../shared/shell/config.ts';
import type { Extension } from '../../shared/shell/extension.ts';
import { SandboxLink } from './sandbox-link.tsx';

const Samples = lazy(() => import('./samples.tsx'));

/** Without a sandbox, the samples' code is never downloaded. */
const SamplesIfSandbox = (): ReactNode => getConfig().sandbox && createElement(Samples);

export default {
  routes: [{ path: '/sandbox', page: lazy(() => import('./controls-page.tsx')) }],
  slots: {
    'home.section': { order: 0, view: SamplesIfSandbox },
    'status.example': { order: 0, view: lazy(() => import('./show-me/show-me.tsx')) },
    'shell.toolbar': { order: 0, view: SandboxLink },
  },
} satisfies Extension;
