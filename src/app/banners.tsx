import type { ReactNode } from 'react';
import { storageProblem } from '../lib/store.ts';
import { useStore } from '../shared/shell/use-store.ts';
import { Notice } from '../ui/notice.tsx';

/** Conditions of the browser that touch every page. */
export function Banners(): ReactNode {
  const storage = useStore(storageProblem);
  return (
    storage && (
      <Notice banner tone="warn" action={{ label: 'Dismiss', onClick: () => storageProblem.set(undefined) }}>
        {storage}
      </Notice>
    )
  );
}
