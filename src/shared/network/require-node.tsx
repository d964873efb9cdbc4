import { lazy, type ReactNode, Suspense } from 'react';
import { useStore } from '../shell/use-store.ts';
import { networkStore, startConnecting } from './current-network.ts';
import { LinkTokenGate } from './share-token-gate.tsx';

const NodeDown = lazy(() => import('./node-down.tsx'));

const CONNECTING = (
  <p role="status" className="animate-pulse p-8 text-center text-sm text-muted">
    Connecting…
  </p>
);

/** Draws its children once a node has answered. Until then it shows progress, or why none does. */
export function RequireNode({
  whenDown = <NodeDown />,
  children,
}: {
  whenDown?: ReactNode;
  children: ReactNode;
}): ReactNode {
  startConnecting();
  const { established, status } = useStore(networkStore);
  if (established) return <LinkTokenGate connection={established.connection}>{children}</LinkTokenGate>;
  return <Suspense fallback={CONNECTING}>{status === 'down' ? whenDown : CONNECTING}</Suspense>;
}
