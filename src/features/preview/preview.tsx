import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import { statedType } from '../../files/kinds.ts';
import { SNIFFED_BYTES } from '../../files/sniff.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { cx } from '../../ui/cx.ts';
import { formatSize } from '../../ui/format.ts';
import { type Format, pdfStart, type Reading, readingOf, withStart } from './format.ts';
import { NoPreview, Pending, ReadFrame } from './frame.tsx';
import { ImageView } from './image-view.tsx';
import { MediaView } from './media-view.tsx';
import { PageView } from './page-view.tsx';
import { HexView, TextView } from './text-view.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

const PdfPages = lazy(() => import('./pdf-pages.tsx'));
const ZipView = lazy(() => import('./zip/zip-view.tsx'));
const DocumentView = lazy(() => import('./office/document-view.tsx'));
const WorkbookView = lazy(() => import('./office/workbook-view.tsx'));

function PdfView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const { bytes } = read;
  const pdf = useMemo(() => {
    const start = bytes ? pdfStart(bytes) : -1;
    return start < 0 ? undefined : bytes?.subarray(start);
  }, [bytes]);
  const url = useBlobUrl(navigator.pdfViewerEnabled ? pdf : undefined, 'application/pdf');
  if (bytes && !pdf) return <NoPreview view={view}>This file is damaged, or is not a PDF.</NoPreview>;
  if (pdf && !navigator.pdfViewerEnabled) return <PdfPages {...view} bytes={pdf} />;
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

function ByFormat({ format, ...view }: ViewProps & { format: Format }): ReactNode {
  const fits = view.head.header.payloadLength <= MAX_WHOLE_BYTES;
  const tooLarge = (
    <NoPreview view={view}>Files of this kind are shown up to {formatSize(MAX_WHOLE_BYTES)}.</NoPreview>
  );
  switch (format) {
    case 'audio':
    case 'video':
      return <MediaView {...view} />;
    case 'html':
      return fits ? <PageView {...view} /> : <TextView {...view} kind={format} />;
    case 'text':
    case 'markdown':
    case 'json':
    case 'csv':
      return <TextView {...view} kind={format} />;
    case 'zip':
      return <ZipView {...view} />;
    case 'image':
      return fits ? <ImageView {...view} /> : tooLarge;
    case 'docx':
      return fits ? <DocumentView {...view} /> : tooLarge;
    case 'xlsx':
      return fits ? <WorkbookView {...view} /> : tooLarge;
    case 'pdf':
      return fits ? <PdfView {...view} /> : tooLarge;
    default:
      return <NoPreview view={view}>Files of this kind have no preview.</NoPreview>;
  }
}

function Sniffed({
  reading,
  isStated,
  ...view
}: ViewProps & { reading: Reading; isStated: boolean }): ReactNode {
  const read = useBytes(view.head, SNIFFED_BYTES);
  if (!read.bytes) return <Pending view={view} {...read} />;
  return <ByFormat {...view} {...withStart(reading, view.name, read.bytes, isStated)} />;
}

export default function Preview({
  containerId,
  objectId,
  technical,
  asGateway,
  full,
}: SlotProps['object.preview'] & Pick<ViewProps, 'full'>): ReactNode {
  const head = useHeader(containerId, objectId).data;
  const [asBytes, setAsBytes] = useState(false);
  if (!head) return null;
  const { attributes, payloadLength } = head.header;
  const name = fileNameIn(attributes) ?? objectId;
  const stated = attributeValue(attributes, 'Content-Type');
  const reading = readingOf(name, stated, asGateway);
  const view = { head, name, technical, full, type: reading.type, toggleBytes: () => setAsBytes(!asBytes) };
  if (asBytes) return <HexView {...view} />;
  if (payloadLength === 0n) return <NoPreview view={view}>This file is empty.</NoPreview>;
  if (attributeValue(attributes, 'S3-Encryption-Meta'))
    return (
      <NoPreview view={view}>This file is encrypted. Only an S3 client with the key can read it.</NoPreview>
    );
  return (
    <Suspense key={objectId} fallback={<Pending view={view} />}>
      {reading.inDoubt ? (
        <Sniffed
          {...view}
          reading={reading}
          isStated={Boolean(asGateway ? stated : statedType(reading.type))}
        />
      ) : (
        <ByFormat {...view} format={reading.format} />
      )}
    </Suspense>
  );
}
