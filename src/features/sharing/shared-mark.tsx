import { Inbox, Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNetworkInfo } from '../../shared/network/client.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Badge } from '../../ui/notice.tsx';
import { isWorking } from './link-state.ts';
import { useLinks } from './use-links.ts';

type Props = SlotProps['file.marks'] & { ask: boolean };

/** Marks a file of which a link gives some version, and a folder that a link was made for, wherever they have moved. */
export default function SharedMark({ containerId, versions, path, ask }: Props): ReactNode {
  const clock = useNetworkInfo();
  const [newest] = versions;
  const links = useLinks(containerId, { ask }).links.filter(
    (link) =>
      isWorking(link, clock) &&
      !link.isMissing &&
      (newest
        ? versions.some(({ objectId }) => link.objectIds.has(objectId))
        : link.sources?.some((source) => source.path === path)),
  );
  const isEarlier = newest && !links.some(({ objectIds }) => objectIds.has(newest.objectId));
  return (
    <>
      {links.some(({ upload }) => !upload) && (
        <Badge
          tone="info"
          icon={Link2}
          title={
            isEarlier ? 'A link of yours gives an earlier version of this' : 'A link of yours gives this'
          }
        >
          <span className="@max-sm:sr-only">{isEarlier ? 'Shared: earlier version' : 'Shared'}</span>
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
