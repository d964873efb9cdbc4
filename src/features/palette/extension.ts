import type { Extension } from '../../shared/shell/extension.ts';
import { PaletteButton } from './palette-button.tsx';

export default { slots: { 'shell.toolbar': { order: -10, view: PaletteButton } } } satisfies Extension;
