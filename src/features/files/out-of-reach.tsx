import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '../../ui/notice.tsx';

/** Stands for a list that came back empty while nodes were silent. */
export const OutOfReach = (): ReactNode => (
  <EmptyState icon={CloudOff} title="Nothing to show just now">
    Files here may be on the nodes that are not answering.
  </EmptyState>
);
