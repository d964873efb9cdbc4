import type { ReactNode } from 'react';
import { kindOf, mediaTypeOf } from '../../files/kinds.ts';
import { SNIFFED_BYTES, sniffType } from '../../files/sniff.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { formatSize } from '../../ui/format.ts';
import { NoPreview, ReadFrame } from './frame.tsx';
import { MediaView } from './media-view.tsx';
import { PageView } from './page-view.tsx';
import { HexView, TextView } from './text-view.tsx';
import { MAX_WHOLE_BYTES, useBytes, type ViewProps } from './use-bytes.ts';
import { ImageView, PdfView } from './whole-views.tsx';

const UNKNOWN_TYPE = 'application/octet-stream';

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

function Sniffed(view: ViewProps): ReactNode {
  const read = useBytes(view.head, SNIFFED_BYTES);
  if (read.bytes) return <ByType {...view} hint="" type={sniffType(read.bytes)} />;
  return (
    <ReadFrame read={read} view={view}>
      {null}
    </ReadFrame>
  );
}

export default function Preview({
  containerId,
  objectId,
  compact,
  asGateway,
}: SlotProps['object.preview']): ReactNode {
  const head = useHeader(containerId, objectId).data;
  if (!head) return null;
  const { attributes, payloadLength } = head.header;
  const name = fileNameIn(attributes) ?? objectId;
  const stated = attributeValue(attributes, 'Content-Type');
  const hint = asGateway ? '' : name;
  const view = { head, name, compact, type: mediaTypeOf(hint, stated) };
  if (payloadLength === 0n) return <NoPreview>It is empty.</NoPreview>;
  if (attributeValue(attributes, 'S3-Encryption-Meta'))
    return <NoPreview>The S3 gateway encrypted it. Only an S3 client with the key can read it.</NoPreview>;
  const unknown = asGateway ? !stated : view.type === UNKNOWN_TYPE && kindOf(name) === 'other';
  return unknown ? <Sniffed key={objectId} {...view} /> : <ByType key={objectId} {...view} hint={hint} />;
}
