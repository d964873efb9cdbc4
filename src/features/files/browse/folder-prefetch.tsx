import { type ReactNode, useState } from 'react';
import { useParams } from 'wouter';
import { folderFrom } from '../../../files/paths.ts';
import { tryOrUndefined } from '../../../lib/input.ts';
import { parseId } from '../../../neofs/messages/ids.ts';
import { useClient, useScope } from '../../../shared/network/client.ts';
import { useFragmentParam, useQueryParams } from '../../../shared/shell/location.ts';
import { queryKeys } from '../../../shared/shell/query-keys.ts';
import { columnsOf } from '../preferences.ts';
import { prefetchFolder } from './folder-pages.ts';

/** Lists the folder in the address while its container is still being fetched. A name or a link's token has to be read first. */
export default function FolderPrefetch(): ReactNode {
  const client = useClient();
  const [network, account] = useScope();
  const { container = '' } = useParams();
  const query = useQueryParams();
  const token = useFragmentParam('bearer');
  // An effect would be too late: React holds back the commit for 300 ms after it has shown a fallback.
  useState(() => {
    const containerId = tryOrUndefined(() => parseId(container));
    if (!containerId || token || query.has('view') || !client.capabilities.searchV2) return;
    const scope = queryKeys.contents(containerId, network, account, token);
    prefetchFolder(
      { client, containerId, scope },
      folderFrom(query.get('path') ?? ''),
      columnsOf(containerId),
    );
  });
  return null;
}
