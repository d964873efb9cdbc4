import { type ReactNode, useMemo, useState } from 'react';
import { type Bytes, toBase64 } from '../../lib/bytes.ts';
import { NoPreview, ReadFrame } from './frame.tsx';
import { MAX_WHOLE_BYTES, useBlobUrl, useBytes, type ViewProps } from './use-bytes.ts';
import { useZoom } from './use-zoom.tsx';

/** An SVG can hold scripts. A blob URL opened in a tab would run them as this page; a data URL has no origin. */
export function useImageUrl(bytes: Bytes | undefined, isSvg: boolean): string | undefined {
  const blobUrl = useBlobUrl(isSvg ? undefined : bytes);
  const dataUrl = useMemo(
    () => isSvg && bytes && `data:image/svg+xml;base64,${toBase64(bytes)}`,
    [isSvg, bytes],
  );
  return dataUrl || blobUrl;
}

export function ImageView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, MAX_WHOLE_BYTES);
  const [broken, setBroken] = useState(false);
  const url = useImageUrl(read.bytes, view.type.includes('svg'));
  const zoom = useZoom(view.full === true);
  if (broken)
    return <NoPreview view={view}>This picture is damaged, or this browser cannot draw it.</NoPreview>;
  const image = { src: url, alt: view.name, onError: () => setBroken(true) };
  return (
    <ReadFrame read={read} view={view} tools={view.full && zoom.controls}>
      {view.full ? (
        <div
          {...zoom.stage}
          className="relative h-full touch-none overflow-hidden bg-canvas select-none data-zoomed:cursor-grab"
        >
          <img
            {...image}
            draggable={false}
            style={zoom.style}
            className="checkered absolute inset-0 m-auto max-h-full max-w-full"
          />
        </div>
      ) : (
        <div className="grid min-h-24 place-items-center bg-canvas">
          <img {...image} className="checkered max-h-[70vh] max-w-full" />
        </div>
      )}
    </ReadFrame>
  );
}
