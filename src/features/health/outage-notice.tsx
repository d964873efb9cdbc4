import type { ReactNode } from 'react';
import { outages } from '../../shared/container/outages.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Notice } from '../../ui/notice.tsx';

export function OutageNotice({ containerId }: SlotProps['container.notice']): ReactNode {
  if (!useStore(outages).has(containerId)) return null;
  return (
    <Notice banner>
      Some nodes are not answering, so files may be out of sight. You can go on working; what you move leaves
      a copy in the trash.
    </Notice>
  );
}
