import { useMutation } from '@tanstack/react-query';
import { FileUp, FolderUp, Inbox } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PickedFile } from '../../../files/picked-file.ts';
import { MAX_SENDER_NAME } from '../../../links/visits.ts';
import { sizeLimitOf } from '../../../neofs/acl/share.ts';
import { containerName, useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { filesFromDrop, filesFromInput } from '../../../shared/transfers/transfers.ts';
import { DropZone } from '../../../ui/drop-zone.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { factLine, formatSize } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import { useLinkEnd } from '../folder/link-end.ts';
import { EarlierList, SentList } from './sent-list.tsx';
import { useVisit } from './use-visit.ts';
import type { Destination } from './visit.ts';

/** The page of an upload link. */
export default function DropPage({
  title,
  folder,
}: { title?: string } & Pick<Destination, 'folder'>): ReactNode {
  const { client, containerId, info } = useContainer();
  const visit = useVisit(`${containerId}/${folder ?? ''}`);
  const [sender, setSender] = useState('');
  const maxBytes = sizeLimitOf(client.options.bearer?.body?.eaclTable?.records ?? []);
  const { mutate, error } = useMutation({
    mutationFn: async (picking: PickedFile[] | Promise<PickedFile[]>) =>
      visit.send({ client, containerId, folder, maxBytes }, await picking, sender),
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
            hint="Optional. It goes with the files that you send next."
            className="max-w-sm"
          >
            <Input autoComplete="name" maxLength={MAX_SENDER_NAME} value={sender} onValue={setSender} />
          </Field>
        )}
        <div className="card border-dashed bg-canvas *:py-7">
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
            They are sent at once. {maxBytes !== undefined && `Each may be up to ${formatSize(maxBytes)}.`}
          </EmptyState>
        </div>
        <ErrorCard error={error} />
        <SentList visit={visit} maxBytes={maxBytes} />
        <EarlierList visit={visit} />
      </Page>
    </DropZone>
  );
}
