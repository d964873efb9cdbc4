import { type Bytes, fromUtf8, toBase64 } from '../lib/bytes.ts';
import { THUMBNAIL_SLOTS } from '../lib/concurrency.ts';
import { Slots } from '../lib/slots.ts';
import {
  cutUpright,
  draw,
  type Drawing,
  encodeOpaque,
  encodePicture,
  pixelsOf,
  type ThumbnailImage,
} from './canvas.ts';
import { NoThumbnailError, type StoredFileReader } from './file-reader.ts';
import { findEmbeddedPreview } from './photo/embedded-preview.ts';
import { areaOfPhoto } from './photo/geometry.ts';
import { fitted, MAX_PIXELS, SHORT_SIDE } from './sizes.ts';
import { isQuickToDraw } from './svg-cost.ts';

const SMALL_PIXELS = 1_000_000;
/** An SVG is drawn on the page's own thread. */
const MAX_SVG_BYTES = 2 * 1024 * 1024;
/** Only some browsers decode these. In the others there is no use in reading one whole. */
const RARELY_DECODED = /^image\/(hei[cf]|tiff|jxl|jp2)/;

const largeDecodes = new Slots(() => THUMBNAIL_SLOTS.largeDecodes);

/** Loading reads a picture's size, and decodes none of its pixels. */
function loadImage(url: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { src: url });
  return new Promise((resolve, reject) => {
    image.onload = () => resolve(image);
    image.onerror = () => reject(new NoThumbnailError('The browser cannot read the picture.'));
  });
}

async function decode(bytes: Bytes, signal: AbortSignal): Promise<Drawing> {
  const blob = new Blob([bytes]);
  const url = URL.createObjectURL(blob);
  const { naturalWidth: width, naturalHeight: height } = await loadImage(url).finally(() =>
    URL.revokeObjectURL(url),
  );
  if (width * height > MAX_PIXELS) throw new NoThumbnailError('The picture has too many pixels.');
  const shrink = async (): Promise<Drawing> => {
    // Given one side only, browsers agree on the result for a photo that its Exif turns.
    const options = { resizeWidth: fitted({ width, height }).width, resizeQuality: 'high' } as const;
    const bitmap = await createImageBitmap(blob, options).catch(() => {
      throw new NoThumbnailError('The picture is damaged.');
    });
    return draw(bitmap, fitted(bitmap));
  };
  return width * height > SMALL_PIXELS ? largeDecodes.run(signal, shrink) : shrink();
}

async function fromPreview({ range, signal }: StoredFileReader): Promise<ThumbnailImage | undefined> {
  try {
    const preview = await findEmbeddedPreview(range);
    if (!preview) return undefined;
    const drawing = await decode(preview.jpeg, signal);
    const area = areaOfPhoto(pixelsOf(drawing), preview.photoSize);
    return area && encodeOpaque(cutUpright(drawing, area, preview.orientation));
  } catch (error) {
    if (error instanceof NoThumbnailError) return undefined;
    throw error;
  }
}

const mayDecode = async (type: string): Promise<boolean> =>
  !RARELY_DECODED.test(type) || !('ImageDecoder' in globalThis) || ImageDecoder.isTypeSupported(type);

/** A large photo is drawn from its preview. Any other picture is read whole. */
export async function pictureThumbnail(reader: StoredFileReader, type: string): Promise<ThumbnailImage> {
  const isDecodable = await mayDecode(type);
  const mayHavePreview = !/^image\/(png|gif|webp|avif|bmp)/.test(type);
  const preview = mayHavePreview && !(reader.isSmall && isDecodable) && (await fromPreview(reader));
  if (preview) return preview;
  if (!isDecodable) throw new NoThumbnailError('The browser does not know the format.');
  return reader.withWhole(async (bytes) => encodePicture(await decode(bytes, reader.signal)));
}

/** In an image element an SVG runs no script and fetches nothing, and a `data:` URL gives it no origin. */
export async function svgThumbnail(reader: StoredFileReader): Promise<ThumbnailImage> {
  if (reader.file.size > MAX_SVG_BYTES) throw new NoThumbnailError('The drawing is too large.');
  return reader.withWhole(async (bytes) => {
    if (!isQuickToDraw(fromUtf8(bytes))) throw new NoThumbnailError('The drawing has too many shapes.');
    const image = await loadImage(`data:image/svg+xml;base64,${toBase64(bytes)}`);
    const size = { width: image.naturalWidth || SHORT_SIDE, height: image.naturalHeight || SHORT_SIDE };
    return encodePicture(draw(image, fitted(size, Infinity)));
  });
}
