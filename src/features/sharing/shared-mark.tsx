import { Inbox, Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNetworkInfo } from '../../shared/network/client.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Badge } from '../../ui/notice.tsx';
import { isWorking, objectIdsOf, useMyLinks } from './my-links.ts';

/** Marks a file that a link names, and a folder that a link was made for. */
export default function SharedMark({ containerId, objectId, path }: SlotProps['file.marks']): ReactNode {
  const clock = useNetworkInfo();
  const links = useMyLinks().filter(
    (link) =>
      link.containerId === containerId &&
      isWorking(link, clock) &&
      (objectId ? objectIdsOf(link).has(objectId) : link.sources?.some((source) => source.path === path)),
  );
  return (
    <>
      {links.some(({ upload }) => !upload) && (
        <Badge tone="info" icon={Link2} title="A link of yours gives this">
          <span className="@max-sm:sr-only">Shared</span>
        </Badge>
      )}
      {links.some(({ upload }) => upload) && (
        <Badge tone="info" icon={Inbox} title="An upload link of yours fills this folder">
          <span className="@max-sm:sr-only">Takes uploads</span>
        </Badge>
      )}
    </>
  );
}
