import { lazy, type ReactNode, Suspense } from 'react';
import { useStore } from '../../../shared/shell/use-store.ts';
import { editing } from './editing.ts';

const EditorDialog = lazy(() => import('./editor-dialog.tsx'));

export function EditorOverlay(): ReactNode {
  const open = useStore(editing);
  return <Suspense>{open && <EditorDialog {...open} onClose={() => editing.set(undefined)} />}</Suspense>;
}
