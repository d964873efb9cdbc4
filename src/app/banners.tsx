import { type ReactNode, useSyncExternalStore } from 'react';
import { storageProblem } from '../lib/store.ts';
import { useStore } from '../shared/shell/use-store.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';

function onNetworkChange(listener: () => void): () => void {
  const controller = new AbortController();
  for (const name of ['online', 'offline']) addEventListener(name, listener, controller);
  return () => controller.abort();
}

/** Conditions of the browser that touch every page. */
export function Banners(): ReactNode {
  const online = useSyncExternalStore(onNetworkChange, () => navigator.onLine);
  const storage = useStore(storageProblem);
  const local = ['localhost', '127.0.0.1', '[::1]'].includes(location.hostname);
  return (
    <>
      {!online && (
        <Notice banner tone="warn">
          You are offline.{' '}
          {local
            ? 'Only a node on this computer can be reached.'
            : 'Transfers go on when the connection is back.'}
        </Notice>
      )}
      {storage && (
        <Notice
          banner
          tone="warn"
          actions={
            <Button size="sm" onClick={() => storageProblem.set(undefined)}>
              Dismiss
            </Button>
          }
        >
          {storage}
        </Notice>
      )}
    </>
  );
}
