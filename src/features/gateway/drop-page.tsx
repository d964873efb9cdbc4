import { useMutation } from '@tanstack/react-query';
import { FileUp, FolderUp, Inbox } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { sizesOf } from '../../files/picked-file.ts';
import { InputError } from '../../lib/input.ts';
import { MAX_SENDER_NAME, visitFolder } from '../../links/visits.ts';
import { sizeLimitOf } from '../../neofs/acl/share.ts';
import { useStillOpen } from '../../shared/container/access-rules.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import type { UploadRequest } from '../../shared/transfers/requests.ts';
import { filesFromDrop, filesFromInput, uploadFiles } from '../../shared/transfers/transfers.ts';
import { DropZone } from '../../ui/drop-zone.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { factLine, formatSize } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { useLinkEnd } from './folder/link-end.ts';

interface Props {
  title?: string;
  /** Each visit gets a folder of its own in this one. Unset, files go straight to the container's top. */
  folder?: string;
}

/** The page of an upload link. */
export function DropPage({ title, folder }: Props): ReactNode {
  const { client, containerId, info } = useContainer();
  const stillOpen = useStillOpen(info);
  const [sender, setSender] = useState('');
  const [visit, setVisit] = useState<string>();
  const limit = sizeLimitOf(client.options.bearer?.body?.eaclTable?.records ?? []);
  const { mutate, error } = useMutation({
    async mutationFn(picking: UploadRequest['files'] | Promise<UploadRequest['files']>) {
      const own = visit ?? visitFolder(sender);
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
      setVisit(own);
      void uploadFiles({
        client,
        containerId,
        folder: folder === undefined ? '' : folder + own,
        files,
        clashes: 'ignore',
      });
    },
  });
  const pick = (files: File[]): void => mutate(filesFromInput(files));
  return (
    <DropZone label="Drop to send" onFiles={(data) => mutate(filesFromDrop(data))}>
      <Page
        title={visibleText(title || `Send files to ${containerName(info)}`)}
        description={factLine(title && `Send files to ${visibleText(containerName(info))}`, useLinkEnd())}
        width="narrow"
      >
        {folder !== undefined && (
          <Field
            label="Your name"
            hint="Optional. It tells the owner who sent these files."
            className="max-w-sm"
          >
            <Input
              autoComplete="name"
              maxLength={MAX_SENDER_NAME}
              disabled={visit !== undefined}
              value={sender}
              onValue={setSender}
            />
          </Field>
        )}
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
