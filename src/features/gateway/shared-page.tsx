import { useSuspenseQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { listedHeader } from '../../files/entries.ts';
import { nameOf, pathOf } from '../../files/paths.ts';
import { CutShortError } from '../../links/cut-short.ts';
import { commonFolder, headExisting } from '../../links/gather.ts';
import { MAX_SHARED_FILES, sharedObjectIds } from '../../neofs/acl/share.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { useQueryParams } from '../../shared/shell/location.ts';
import { FolderView } from './folder/folder-view.tsx';
import { WholeContainer } from './folder/whole-container.tsx';

/** A link that holds its whole token names its files only by their IDs. */
function FilesOfToken(): ReactNode {
  const { client, containerId, info, scope } = useContainer();
  const { data } = useSuspenseQuery({
    queryKey: [...scope, 'shared'],
    async queryFn({ signal }) {
      const records = client.options.bearer?.body?.eaclTable?.records ?? [];
      const ids = sharedObjectIds(records).slice(0, MAX_SHARED_FILES);
      if (ids.length === 0) throw new CutShortError();
      let missing = 0;
      const onNotFound = (): unknown => missing++;
      const found = (await headExisting(client, containerId, ids, { signal, onNotFound })).map(listedHeader);
      const paths = found.map(({ values, objectId }) => pathOf(values) ?? objectId);
      const base = commonFolder(paths);
      return {
        name: nameOf(base) || containerName(info),
        files: found.map((file, index) => ({ ...file, path: paths[index]?.slice(base.length) ?? '' })),
        deleted: ids.length - found.length - missing,
        missing,
      };
    },
  });
  return <FolderView {...data} />;
}

function Shared(): ReactNode {
  const { info } = useContainer();
  return useQueryParams().has('all') ? <WholeContainer name={containerName(info)} /> : <FilesOfToken />;
}

export default function SharedPage(): ReactNode {
  return (
    <ShareLinkPage>
      <Shared />
    </ShareLinkPage>
  );
}
