export interface Size {
  width: number;
  height: number;
}

/** Enough for a tile on a screen with two pixels to the point. */
export const SHORT_SIDE = 320;
const LONG_SIDE = 800;
/** Takes in the 50 megapixels of a phone's camera, which are 200 MB while they are decoded. */
export const MAX_PIXELS = 52_000_000;

/** The size of a thumbnail of this shape. Only what is not made of pixels gains from a `maxScale` above 1. */
export function fitted({ width, height }: Size, maxScale = 1): Size {
  const scale = Math.min(maxScale, SHORT_SIDE / Math.min(width, height), LONG_SIDE / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}
