import type { SandboxNode } from '../state/node.ts';

/** neofs-node's defaults. */
const INTERVAL_MS = 60_000;
const BATCH = 100;

/** Takes deleted objects out of the index at a real node's pace. Returns a function that stops it. */
export function runCollector(node: SandboxNode): () => void {
  const { objects } = node;
  // With a full disk they stay, and the next round tries again.
  const collect = (): unknown =>
    objects.hasGarbage() && node.commit(() => objects.collectGarbage(BATCH)).catch(() => {});
  const timer = setInterval(collect, INTERVAL_MS).unref();
  return () => clearInterval(timer);
}
