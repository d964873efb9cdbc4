import type { ReactNode } from 'react';
import { Notice } from '../../ui/notice.tsx';

export default function OutageNotice(): ReactNode {
  return (
    <Notice banner>
      Some nodes are not answering, so files may be out of sight. You can go on working; what you move leaves
      a copy in the trash.
    </Notice>
  );
}
