import { usePrefetchInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { pagesAhead } from '../../../files/folder/folder-pages.ts';
import { folderFrom } from '../../../files/paths.ts';
import { tryOrUndefined } from '../../../lib/input.ts';
import { parseId } from '../../../neofs/messages/ids.ts';
import { useContentsScope } from '../../../shared/container/open-container.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { useFragmentParam, useQueryParams } from '../../../shared/shell/location.ts';
import { columnsOf } from '../preferences.ts';

function Prefetch({ containerId, folder }: { containerId: string; folder: string }): ReactNode {
  const client = useClient();
  const scope = useContentsScope(containerId);
  usePrefetchInfiniteQuery(
    pagesAhead({ client, containerId, scope, folder, columns: columnsOf(containerId) }),
  );
  return null;
}

/** Lists the folder in the address while its container is still being fetched. A name or a link's token has to be read first. */
export default function FolderPrefetch(): ReactNode {
  const { searchV2 } = useClient().capabilities;
  const { container = '' } = useParams();
  const query = useQueryParams();
  const token = useFragmentParam('bearer');
  const containerId = tryOrUndefined(() => parseId(container));
  if (!containerId || token || query.has('raw') || !searchV2) return null;
  return <Prefetch containerId={containerId} folder={folderFrom(query.get('path') ?? '')} />;
}
