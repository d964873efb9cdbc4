import type { Size } from '../sizes.ts';

export interface Area extends Size {
  x: number;
  y: number;
}

/** Four bytes for each pixel, as a canvas gives them. */
export interface Pixels extends Size {
  data: Uint8ClampedArray;
}

/** JPEG smears the edge of a bar over this many pixels. */
const SMEAR = 2;
/** Of 255. A bar is black but for the noise of compression. */
const BAR_BRIGHTNESS = 24;

/** The mean over an area, from 0 to 255. Each pixel counts by its opacity. */
export function brightness(
  pixels: Pixels,
  area: Area = { x: 0, y: 0, width: pixels.width, height: pixels.height },
): number {
  let sum = 0;
  let weight = 0;
  for (let y = area.y; y < area.y + area.height; y++)
    for (let x = area.x; x < area.x + area.width; x++) {
      const at = (y * pixels.width + x) * 4;
      const channel = (index: number): number => pixels.data[at + index] ?? 0;
      sum += (0.3 * channel(0) + 0.59 * channel(1) + 0.11 * channel(2)) * channel(3);
      weight += channel(3);
    }
  return weight && sum / weight;
}

/**
 * The part of a preview that shows the photo. Cameras make it 160×120 whatever the photo's shape, and fill the rest
 * with black. Undefined if one is upright and the other is not: an editor then turned the photo and left the preview.
 */
export function areaOfPhoto(preview: Pixels, photo: Size | undefined): Area | undefined {
  const { width, height } = preview;
  const all = { x: 0, y: 0, width, height };
  if (!photo?.width || !photo.height) return all;
  const scale = Math.min(width / photo.width, height / photo.height);
  const barWidth = Math.round((width - photo.width * scale) / 2);
  const barHeight = Math.round((height - photo.height * scale) / 2);
  if (Math.max(barWidth, barHeight) <= SMEAR) return all;
  const bar = barWidth > 0 ? { width: barWidth - SMEAR, height } : { width, height: barHeight - SMEAR };
  const bars = [
    { ...bar, x: 0, y: 0 },
    { ...bar, x: width - bar.width, y: height - bar.height },
  ];
  if (bars.some((each) => brightness(preview, each) > BAR_BRIGHTNESS))
    return (width - height) * (photo.width - photo.height) < 0 ? undefined : all;
  const x = barWidth && barWidth + SMEAR;
  const y = barHeight && barHeight + SMEAR;
  const inner = { x, y, width: width - 2 * x, height: height - 2 * y };
  return inner.width > 0 && inner.height > 0 ? inner : undefined;
}

type Matrix = [a: number, b: number, c: number, d: number];

/** For each Exif orientation, the transform about the centre that sets the stored pixels upright. */
const UPRIGHT: Record<number, Matrix> = {
  2: [-1, 0, 0, 1],
  3: [-1, 0, 0, -1],
  4: [1, 0, 0, -1],
  5: [0, 1, 1, 0],
  6: [0, 1, -1, 0],
  7: [0, -1, -1, 0],
  8: [0, -1, 1, 0],
};

export const uprightTransform = (orientation: number): Matrix => UPRIGHT[orientation] ?? [1, 0, 0, 1];
