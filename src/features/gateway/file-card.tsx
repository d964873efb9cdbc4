import { Download, Maximize } from 'lucide-react';
import type { ReactNode } from 'react';
import { listedHeader } from '../../files/entries.ts';
import type { LinkedFile } from '../../links/content.ts';
import { GuestFilesContext } from '../../shared/container/guest-files.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { useQueryParams } from '../../shared/shell/location.ts';
import { useOverlay } from '../../shared/shell/overlay.ts';
import { downloadObject } from '../../shared/transfers/transfers.ts';
import { Slot } from '../../shared/views/slots.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { factLine, formatDate, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Disclosure, Page } from '../../ui/page.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { atFolder, useFolderHref } from './folder/folder-tree.tsx';
import { useLinkEnd } from './folder/link-end.ts';
import { LinkViewer, viewFile } from './link-viewer.tsx';
import { useOnce } from './use-once.ts';

/** As Go reads a boolean, which is how the gateways do. */
const TRUE = /^(1|t|true)$/i;

interface Props {
  objectId: string;
  /** Set for a short link, which names this file alone. Its name then hints at its type, as in a gateway's link it does not. */
  named?: readonly LinkedFile[];
}

/** One file, for whoever opened a link to it. */
export function FileCard({ objectId, named }: Props): ReactNode {
  const end = useLinkEnd();
  const { client, containerId, info, href } = useContainer();
  const { data: head, error } = useHeader(containerId, objectId);
  const asAttachment = TRUE.test(useQueryParams().get('download') ?? '');
  const download = (): void => downloadObject({ client, containerId, objectId });
  useOnce(asAttachment && head && download);
  const isViewing = useOverlay('view') !== undefined;
  const ownHref = useFolderHref();
  const allFiles = href('', { all: 'true' }).replace('/c/', '/shared/');
  const folderHref = named ? ownHref : (path: string) => atFolder(allFiles, path);
  if (error) throw error;
  if (!head) return <Skeleton className="m-6 max-w-xl" />;
  const { attributes, payloadLength } = head.header;
  const { modified } = listedHeader(head);
  const doubt = head.checks.find(({ result }) => result !== 'passed');
  return (
    <Page
      title={visibleText(fileNameIn(attributes) ?? objectId)}
      description={factLine(formatSize(payloadLength), modified !== undefined && formatDate(modified), end)}
      actions={
        <>
          {info.owner === client.account && !end && (
            <LinkButton href={href(`/o/${objectId}`)} variant="ghost">
              Details
            </LinkButton>
          )}
          <Button icon={Maximize} data-opens={objectId} onClick={() => viewFile(objectId)}>
            Full screen
          </Button>
          <Button variant="primary" icon={Download} onClick={download}>
            Download
          </Button>
        </>
      }
    >
      {doubt && (
        <Notice tone="warn" title="Its author is not proved">
          <Disclosure summary="Details">{doubt.detail}</Disclosure>
        </Notice>
      )}
      <GuestFilesContext value={{ named, folderHref }}>
        <LinkViewer />
        {!asAttachment && !isViewing && (
          <Slot name="object.preview" containerId={containerId} objectId={objectId} asGateway={!named} />
        )}
      </GuestFilesContext>
    </Page>
  );
}
