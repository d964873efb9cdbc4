import { useSuspenseQuery } from '@tanstack/react-query';
import { Download, FileArchive } from 'lucide-react';
import type { ReactNode } from 'react';
import { type ZipFile, zipFileOf } from '../../downloads/zip/zip-file.ts';
import { walkCurrent } from '../../files/listing/list.ts';
import { isFolderPath, nameOf, treePath } from '../../files/paths.ts';
import { UnreachableError } from '../../neofs/errors.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage, useSegments } from '../../shared/container/share-link-page.tsx';
import { downloadZip } from '../../shared/transfers/transfers.ts';
import { Button } from '../../ui/button.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { useOnce } from './use-once.ts';

function Zip({ prefix }: { prefix: string }): ReactNode {
  const { client, containerId, info, scope } = useContainer();
  const { files, incomplete } = useSuspenseQuery({
    queryKey: [...scope, 'zip', prefix],
    async queryFn({ signal }) {
      const found: ZipFile[] = [];
      let isPartial = false;
      const onIncomplete = (): unknown => (isPartial = true);
      for await (const { path, live } of walkCurrent(client, containerId, prefix, { signal, onIncomplete }))
        if (live[0].values.has('FilePath')) found.push(zipFileOf(path, live[0]));
      if (isPartial && found.length === 0) throw new UnreachableError('These files');
      return { files: found, incomplete: isPartial };
    },
  }).data;
  const name = `${nameOf(prefix) || containerName(info)}.zip`;
  const download = (): void =>
    downloadZip({
      client,
      containerId,
      name,
      entries(_, onIncomplete) {
        if (incomplete) onIncomplete();
        return files;
      },
    });
  useOnce(files.length > 0 && download);
  const count = files.filter(({ path }) => !isFolderPath(path)).length;
  return (
    <Page title={visibleText(name)} width="narrow">
      {files.length === 0 ? (
        <EmptyState icon={FileArchive} title="No file matches this link">
          No path starts with /{visibleText(prefix)}.
        </EmptyState>
      ) : (
        <EmptyState
          icon={FileArchive}
          title={`${formatCount(count, 'file')}, ${formatSize(files.reduce((sum, { size }) => sum + size, 0n))}`}
          actions={
            <Button icon={Download} onClick={download}>
              Download again
            </Button>
          }
        >
          The download starts by itself. Keep this tab open until it ends.
        </EmptyState>
      )}
    </Page>
  );
}

export default function ZipPage(): ReactNode {
  const prefix = treePath(useSegments(2).join('/'));
  return (
    <ShareLinkPage>
      <Zip key={prefix} prefix={prefix} />
    </ShareLinkPage>
  );
}
