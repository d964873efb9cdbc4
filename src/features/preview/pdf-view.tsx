import type { ReactNode } from 'react';
import { sniffType } from '../../files/sniff.ts';
import { cx } from '../../ui/cx.ts';
import { NoPreview, ReadFrame } from './frame.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';

export function PdfView(view: ViewProps): ReactNode {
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
