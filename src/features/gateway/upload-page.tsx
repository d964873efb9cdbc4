import { useMutation } from '@tanstack/react-query';
import { FileUp, FolderUp, Inbox } from 'lucide-react';
import type { ReactNode } from 'react';
import { sizesOf } from '../../files/picked-file.ts';
import { InputError } from '../../lib/input.ts';
import { sizeLimitOf } from '../../neofs/acl/share.ts';
import { useStillOpen } from '../../shared/container/access-rules.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import {
  filesFromDrop,
  filesFromInput,
  uploadFiles,
  type UploadRequest,
} from '../../shared/transfers/transfers.ts';
import { DropZone } from '../../ui/drop-zone.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { formatSize } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';

function DropPage(): ReactNode {
  const { client, containerId, info } = useContainer();
  const stillOpen = useStillOpen(info);
  const limit = sizeLimitOf(client.options.bearer?.body?.eaclTable?.records ?? []);
  const { mutate, error } = useMutation({
    async mutationFn(picking: UploadRequest['files'] | Promise<UploadRequest['files']>) {
      const files = await picking;
      const large = files[(await sizesOf(files)).findIndex((size) => size > (limit ?? Infinity))];
      if (large)
        throw new InputError(
          `Nothing was sent: “${visibleText(large.relativePath)}” is above this link’s limit of ${formatSize(limit ?? 0)}.`,
        );
      if (stillOpen)
        throw new InputError(
          'Nothing was sent: this container is open to everyone until its owner sets its rules.',
        );
      void uploadFiles({ client, containerId, folder: '', files, clashes: 'ignore' });
    },
  });
  const pick = (files: File[]): void => mutate(filesFromInput(files));
  return (
    <DropZone label="Drop to send" onFiles={(data) => mutate(filesFromDrop(data))}>
      <Page title={`Send files to ${visibleText(containerName(info))}`} width="narrow">
        <div className="card border-dashed bg-canvas">
          <EmptyState
            icon={Inbox}
            title="Drop files here"
            actions={
              <>
                <FileButton multiple variant="primary" icon={FileUp} onFiles={pick}>
                  Pick files
                </FileButton>
                <FileButton folder icon={FolderUp} onFiles={pick}>
                  Pick a folder
                </FileButton>
              </>
            }
          >
            They are sent at once. {limit !== undefined && `Each may be up to ${formatSize(limit)}.`}
          </EmptyState>
        </div>
        <ErrorCard error={error} />
      </Page>
    </DropZone>
  );
}

export default function UploadPage(): ReactNode {
  return (
    <ShareLinkPage>
      <DropPage />
    </ShareLinkPage>
  );
}
