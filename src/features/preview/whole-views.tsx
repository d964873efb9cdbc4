import { type ReactNode, useMemo, useState } from 'react';
import { sniffType } from '../../files/sniff.ts';
import { toBase64 } from '../../lib/bytes.ts';
import { cx } from '../../ui/cx.ts';
import { NoPreview, ReadFrame } from './frame.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

export function ImageView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const [broken, setBroken] = useState(false);
  const isSvg = view.type.includes('svg');
  const blobUrl = useBlobUrl(isSvg ? undefined : read.bytes);
  // An SVG can hold scripts. A blob URL opened in a tab would run them as this page; a data URL has no origin.
  const dataUrl = useMemo(
    () => isSvg && read.bytes && `data:image/svg+xml;base64,${toBase64(read.bytes)}`,
    [isSvg, read.bytes],
  );
  if (broken)
    return <NoPreview>This browser cannot draw the image. Download it to open it elsewhere.</NoPreview>;
  return (
    <ReadFrame read={read} view={view}>
      <div className="grid min-h-24 place-items-center bg-canvas">
        <img
          src={dataUrl || blobUrl}
          alt={view.name}
          onError={() => setBroken(true)}
          className={cx('max-w-full', view.compact ? 'max-h-60' : 'max-h-[70vh]')}
        />
      </div>
    </ReadFrame>
  );
}

export function PdfView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const isPdf = read.bytes && sniffType(read.bytes) === 'application/pdf';
  const url = useBlobUrl(isPdf ? read.bytes : undefined, 'application/pdf');
  if (isPdf === false) return <NoPreview>This file is marked as a PDF, but is not one.</NoPreview>;
  return (
    <ReadFrame read={read} view={view}>
      {url && <iframe title={view.name} src={url} className="block h-[70vh] w-full" />}
    </ReadFrame>
  );
}
