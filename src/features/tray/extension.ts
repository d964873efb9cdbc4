import type { Extension } from '../../shared/shell/extension.ts';
import { TransfersOverlay } from './overlay.tsx';

export default { slots: { 'shell.overlay': { order: 0, view: TransfersOverlay } } } satisfies Extension;
