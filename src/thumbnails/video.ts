import { openMediaStream } from '../downloads/media-stream.ts';
import { serviceWorkerAt } from '../downloads/service-worker/register.ts';
import { draw, type Drawing, encodeOpaque, pixelsOf, type ThumbnailImage } from './canvas.ts';
import {
  isRangeRefusal,
  mayAskForRanges,
  NoThumbnailError,
  SMALL_FILE_BYTES,
  type StoredFile,
  StoredFileReader,
} from './file-reader.ts';
import { brightness } from './photo/geometry.ts';
import { inPlayerSlot } from './player.ts';
import { fitted } from './sizes.ts';

/** The first frame costs the fewest bytes. A later one is taken if the video opens in black. */
const SECONDS = [0.01, 3];
/** Of 255. */
const BLACK = 16;

async function frameOf(url: string, ended: AbortSignal): Promise<ThumbnailImage> {
  ended.throwIfAborted();
  const video = Object.assign(document.createElement('video'), {
    muted: true,
    preload: 'metadata',
    src: url,
  });
  const next = (event: string): Promise<unknown> =>
    new Promise((resolve, reject) => {
      video.addEventListener(event, resolve, { once: true });
      video.onerror = () => reject(new NoThumbnailError('The browser cannot play the video.'));
      ended.addEventListener('abort', () => reject(ended.reason));
    });
  try {
    await next('loadedmetadata');
    if (!video.videoWidth) throw new NoThumbnailError('The video has no picture.');
    let frame: Drawing | undefined;
    for (const seconds of SECONDS) {
      video.currentTime = Math.min(seconds, video.duration / 2 || seconds);
      await next('seeked');
      frame = draw(video, fitted({ width: video.videoWidth, height: video.videoHeight }));
      if (brightness(pixelsOf(frame)) > BLACK) break;
    }
    return encodeOpaque(frame as Drawing);
  } finally {
    video.removeAttribute('src');
    video.load();
  }
}

/** Undefined where the video cannot be read by ranges. */
async function byRanges(
  file: StoredFile,
  contentType: string,
  basePath: string,
  ended: AbortSignal,
): Promise<ThumbnailImage | undefined> {
  const failed = new AbortController();
  const onError = (error: unknown): void => failed.abort(error);
  ended.addEventListener('abort', () => failed.abort());
  const worker = await serviceWorkerAt(basePath);
  const stream =
    worker &&
    (await openMediaStream(worker, { ...file, contentType, answerBytes: SMALL_FILE_BYTES, onError }));
  try {
    return stream && (await frameOf(stream.url, failed.signal));
  } catch (error) {
    if (isRangeRefusal(error)) return undefined;
    throw error;
  } finally {
    stream?.release();
  }
}

export const videoThumbnail = (
  { file, signal, isSmall }: StoredFileReader,
  contentType: string,
  basePath: string,
): Promise<ThumbnailImage> =>
  inPlayerSlot(signal, async (ended) => {
    const streamed =
      !isSmall && (await mayAskForRanges(file)) && (await byRanges(file, contentType, basePath, ended));
    if (streamed) return streamed;
    return new StoredFileReader(file, ended).withWhole((bytes) => {
      const url = URL.createObjectURL(new Blob([bytes]));
      return frameOf(url, ended).finally(() => URL.revokeObjectURL(url));
    });
  });
