import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { kindOf } from '../../files/kinds.ts';
import type { Bytes } from '../../lib/bytes.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { FileIcon } from '../../ui/file-icon.tsx';
import { useClientFor } from './open-container.tsx';

/** A thumbnail needs the whole image, so a larger one keeps its icon. */
const MAX_IMAGE_BYTES = 12 * 1024 * 1024;
const WIDTH = 280;
const KEPT_MS = 60_000;

interface Props {
  containerId: string;
  /** Unset for a folder. */
  objectId?: string;
  name: string;
  size?: bigint;
  contentType?: string;
}

/** Fills its positioned parent with a picture, or draws the file's icon. */
export function Thumbnail({ containerId, objectId, name, size = 0n, contentType }: Props): ReactNode {
  const client = useClientFor()(containerId);
  const kind = objectId ? kindOf(name, contentType) : 'folder';
  const { data: bitmap } = useQuery({
    queryKey: ['thumbnail', client.account, containerId, objectId],
    enabled: kind === 'image' && size <= MAX_IMAGE_BYTES,
    staleTime: Infinity,
    gcTime: KEPT_MS,
    async queryFn({ signal }) {
      const address = { containerId, objectId: objectId ?? '' };
      const { payload } = await readObject(client, address, { signal, maxBytes: MAX_IMAGE_BYTES });
      return createImageBitmap(new Blob([payload as Bytes]), { resizeWidth: WIDTH, resizeQuality: 'medium' });
    },
  });
  if (!bitmap) return <FileIcon kind={kind} className="size-10! stroke-1!" />;
  return (
    <canvas
      role="img"
      aria-label="Thumbnail"
      width={bitmap.width}
      height={bitmap.height}
      ref={(canvas) => canvas?.getContext('2d')?.drawImage(bitmap, 0, 0)}
      className="absolute inset-0 size-full object-cover"
    />
  );
}
