import { NoThumbnailError } from './file-reader.ts';
import { type Area, brightness, uprightTransform } from './photo/geometry.ts';
import type { Size } from './sizes.ts';

/** A picture below this size is an icon, which filling a tile would blur. */
const ICON_SIDE = 64;
const QUALITY = 0.85;
/** Of 255. A figure that is brighter would be lost on white. */
const LIGHT_FIGURE = 200;

/**
 * A small picture of a file. It may come from ranges, which no hash covers, so it is never called verified and never
 * stands in for the file.
 */
export interface ThumbnailImage {
  /** A `data:` URL of pixels that this page encoded. */
  url: string;
  /** A photo or a page fills its tile. A figure is shown whole, on a ground that sets it off. */
  look: 'photo' | 'page' | 'dark figure' | 'light figure';
}

export type Drawing = CanvasRenderingContext2D;

function blank(size: Size): Drawing {
  const canvas = Object.assign(document.createElement('canvas'), size);
  const drawing = canvas.getContext('2d', { willReadFrequently: true });
  if (!drawing) throw new NoThumbnailError('The browser gave no canvas.');
  drawing.imageSmoothingQuality = 'high';
  return drawing;
}

export function draw(source: CanvasImageSource, { width, height }: Size): Drawing {
  const drawing = blank({ width, height });
  drawing.drawImage(source, 0, 0, width, height);
  if (source instanceof ImageBitmap) source.close();
  return drawing;
}

export function cutUpright({ canvas }: Drawing, { x, y, width, height }: Area, orientation: number): Drawing {
  const transform = uprightTransform(orientation);
  const size = transform[0] === 0 ? { width: height, height: width } : { width, height };
  const drawing = blank(size);
  drawing.setTransform(...transform, size.width / 2, size.height / 2);
  drawing.drawImage(canvas, x, y, width, height, -width / 2, -height / 2, width, height);
  return drawing;
}

export const pixelsOf = (drawing: Drawing): ImageData =>
  drawing.getImageData(0, 0, drawing.canvas.width, drawing.canvas.height);

export const encodeOpaque = ({ canvas }: Drawing, look: 'photo' | 'page' = 'photo'): ThumbnailImage => ({
  url: canvas.toDataURL('image/jpeg', QUALITY),
  look,
});

function hasClearPixels({ data }: ImageData): boolean {
  for (let alpha = 3; alpha < data.length; alpha += 4) if ((data[alpha] ?? 0) < 250) return true;
  return false;
}

/** Encodes a picture as a photo, or as a figure if it is tiny or partly clear. */
export function encodePicture(drawing: Drawing): ThumbnailImage {
  const pixels = pixelsOf(drawing);
  if (Math.max(pixels.width, pixels.height) > ICON_SIDE && !hasClearPixels(pixels))
    return encodeOpaque(drawing);
  return {
    // A browser that cannot write WebP writes PNG.
    url: drawing.canvas.toDataURL('image/webp', QUALITY),
    look: brightness(pixels) > LIGHT_FIGURE ? 'light figure' : 'dark figure',
  };
}
