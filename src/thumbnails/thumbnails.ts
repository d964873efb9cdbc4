import { mediaTypeOf } from '../files/media-types.ts';
import { type CacheKey, thumbnailCache } from './cache.ts';
import type { ThumbnailImage } from './canvas.ts';
import { NoThumbnailError, type StoredFile, StoredFileReader } from './file-reader.ts';
import type { ThumbnailFormat } from './formats.ts';
import { pdfThumbnail } from './pdf/pdf.ts';
import { pictureThumbnail, svgThumbnail } from './picture.ts';

export interface ThumbnailRequest extends StoredFile {
  format: ThumbnailFormat;
  name: string;
  contentType?: string;
  /** The same on each visit to a network. */
  networkKey: string;
  isSignedIn: boolean;
  /** Where the page and its service worker are served. */
  basePath: string;
}

/**
 * The one place that decides whether a thumbnail may be written to this browser's disk, and under which key. Nothing
 * is kept for a visitor, who has no sign-out to erase it, nor under a link's token, which may be withdrawn.
 */
export function cacheKeyOf(request: ThumbnailRequest): CacheKey | undefined {
  const { client, networkKey, containerId, objectId, isSignedIn } = request;
  return isSignedIn && !client.options.bearer
    ? [networkKey, client.account, containerId, objectId]
    : undefined;
}

async function make(request: ThumbnailRequest, signal: AbortSignal): Promise<ThumbnailImage> {
  const reader = new StoredFileReader(request, signal);
  const type = mediaTypeOf(request.name, request.contentType);
  switch (request.format) {
    case 'picture':
      return pictureThumbnail(reader, type);
    case 'raw':
      return pictureThumbnail(reader, 'image/tiff');
    case 'svg':
      return svgThumbnail(reader);
    case 'pdf':
      return pdfThumbnail(reader);
    case 'video':
      return (await import('./video.ts')).videoThumbnail(reader, type, request.basePath);
  }
}

/** Null for a file that gives no thumbnail. It rejects where a later try may succeed. */
export async function loadThumbnail(
  request: ThumbnailRequest,
  signal: AbortSignal,
): Promise<ThumbnailImage | null> {
  const key = cacheKeyOf(request);
  try {
    return await (key ? thumbnailCache.get(key, () => make(request, signal)) : make(request, signal));
  } catch (error) {
    if (error instanceof NoThumbnailError) return null;
    throw error;
  }
}
