import type { ReactNode } from 'react';
import { kindOf } from '../../files/kinds.ts';
import { mediaTypeOf } from '../../files/media-types.ts';
import { SNIFFED_BYTES, sniffType } from '../../files/sniff.ts';
import { isText } from '../../files/text/detect.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { cx } from '../../ui/cx.ts';
import { formatSize } from '../../ui/format.ts';
import { NoPreview, ReadFrame } from './frame.tsx';
import { ImageView } from './image-view.tsx';
import { MediaView } from './media-view.tsx';
import { PageView } from './page-view.tsx';
import { HexView, TextView } from './text-view.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

const UNKNOWN_TYPE = 'application/octet-stream';
/** A type such as these is believed. Rarer ones often come from an extension that has two meanings. */
const COMMON_MEDIA =
  /\/(x-)?(a?png|jpeg|gif|webp|avif|bmp|svg\+xml|mp[34]|mpeg|m4[av]|aac|flac|wave?|ogg|webm|quicktime)$/;

function PdfView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const isPdf = read.bytes && sniffType(read.bytes) === 'application/pdf';
  const url = useBlobUrl(isPdf ? read.bytes : undefined, 'application/pdf');
  if (isPdf === false) return <NoPreview>This file is marked as a PDF, but is not one.</NoPreview>;
  return (
    <ReadFrame read={read} view={view}>
      {url && (
        <iframe
          title={view.name}
          src={url}
          className={cx('block w-full', view.full ? 'h-full' : 'h-[70vh]')}
        />
      )}
    </ReadFrame>
  );
}

function ByType({ hint, ...view }: ViewProps & { hint: string }): ReactNode {
  const kind = kindOf(hint, view.type);
  const fits = view.head.header.payloadLength <= MAX_WHOLE_BYTES;
  if (kind === 'audio' || kind === 'video') return <MediaView {...view} />;
  if (kind === 'html' && fits && !view.compact) return <PageView {...view} />;
  if (kind === 'archive' || kind === 'other') return <HexView {...view} />;
  if (kind !== 'image' && kind !== 'pdf') return <TextView {...view} kind={kind} />;
  if (!fits)
    return (
      <NoPreview>
        Files of this kind are shown up to {formatSize(MAX_WHOLE_BYTES)}. Download it to open it.
      </NoPreview>
    );
  if (kind === 'image') return <ImageView {...view} />;
  if (view.compact) return null;
  return navigator.pdfViewerEnabled ? (
    <PdfView {...view} />
  ) : (
    <NoPreview>This browser shows no PDF inside a page. Download it to open it.</NoPreview>
  );
}

/** Lets the first bytes decide: between text and the stated type, or among all types where none is stated. */
function Sniffed({ stated, ...view }: ViewProps & { stated: boolean }): ReactNode {
  const read = useBytes(view.head, SNIFFED_BYTES);
  if (read.bytes) {
    const sniffed = sniffType(read.bytes);
    const unsigned = sniffed === UNKNOWN_TYPE || sniffed.startsWith('text/');
    const asText = isText(read.bytes) && (stated ? unsigned : sniffed === UNKNOWN_TYPE);
    return <ByType {...view} hint="" type={asText ? 'text/plain' : stated ? view.type : sniffed} />;
  }
  return <ReadFrame read={read} view={view} />;
}

export default function Preview({
  containerId,
  objectId,
  compact,
  asGateway,
  full,
}: SlotProps['object.preview'] & Pick<ViewProps, 'full'>): ReactNode {
  const head = useHeader(containerId, objectId).data;
  if (!head) return null;
  const { attributes, payloadLength } = head.header;
  const name = fileNameIn(attributes) ?? objectId;
  const stated = attributeValue(attributes, 'Content-Type');
  const hint = asGateway ? '' : name;
  const view = { head, name, compact, full, type: mediaTypeOf(hint, stated) };
  if (payloadLength === 0n) return <NoPreview>It is empty.</NoPreview>;
  if (attributeValue(attributes, 'S3-Encryption-Meta'))
    return <NoPreview>The S3 gateway encrypted it. Only an S3 client with the key can read it.</NoPreview>;
  const kind = kindOf(hint, view.type);
  const unknown = asGateway ? !stated : view.type === UNKNOWN_TYPE && kind === 'other';
  const doubtful = ['other', 'image', 'audio', 'video'].includes(kind) && !COMMON_MEDIA.test(view.type);
  return unknown || doubtful ? (
    <Sniffed key={objectId} {...view} stated={!unknown} />
  ) : (
    <ByType key={objectId} {...view} hint={hint} />
  );
}
