import { lazy, type ReactNode, Suspense } from 'react';
import { useOverlay } from '../../../shared/shell/overlay.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { editing } from './editing.ts';

const EditorDialog = lazy(() => import('./editor-dialog.tsx'));
const Reopen = lazy(() => import('./reopen.tsx'));

export function EditorOverlay(): ReactNode {
  const session = useStore(editing);
  const address = useOverlay('edit');
  return (
    <Suspense>
      {session ? <EditorDialog session={session} /> : address && <Reopen address={address} />}
    </Suspense>
  );
}
