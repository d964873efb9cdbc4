import { rangeToServe } from '../lib/byte-range.ts';
import { concat } from '../lib/bytes.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import type { ObjectAddress } from '../neofs/messages/ids.ts';
import { readRange } from '../neofs/objects/read-range.ts';
import {
  MEDIA_PATH,
  type MediaAnswer,
  type MediaQuestion,
  type ToWorker,
} from './service-worker/messages.ts';

/** A player asks again where an answer ends, so no more is read than is played, and no connection is held. */
const ANSWER_BYTES = 2 * 1024 * 1024;
const CLAIM_MS = 5000;

export interface MediaSource extends ObjectAddress {
  client: NeoFSClient;
  /** From the verified header. */
  size: number;
  contentType: string;
  /** The most that one answer holds. */
  answerBytes?: number;
  /** A media element does not say why it failed; this does. */
  onError?: (error: unknown) => void;
}

export interface MediaStream {
  url: string;
  release(): void;
}

async function answer(source: MediaSource, header: string | null, signal: AbortSignal): Promise<MediaAnswer> {
  const range = rangeToServe(header, source.size, source.answerBytes ?? ANSWER_BYTES);
  if (!range) return { status: 416, headers: { 'content-range': `bytes */${source.size}` } };
  const [start, end] = range;
  const chunks: Uint8Array[] = [];
  const wanted = { offset: BigInt(start), length: BigInt(end - start) };
  for await (const chunk of readRange(source.client, source, wanted, { signal, keepOpen: true }))
    chunks.push(chunk);
  const headers = {
    'content-type': /^(audio|video)\/[\w.+-]+/i.exec(source.contentType)?.[0] ?? 'application/octet-stream',
    'content-range': `bytes ${start}-${end - 1}/${source.size}`,
    'content-length': String(end - start),
    'accept-ranges': 'bytes',
  };
  return { status: 206, headers, body: concat(chunks).buffer };
}

/** After a forced reload a page is outside its worker's control, until the worker claims it. */
async function controlledBy(worker: ServiceWorker): Promise<boolean> {
  if (!navigator.serviceWorker.controller) {
    worker.postMessage({ type: 'claim' } satisfies ToWorker);
    await new Promise((resolve) => {
      navigator.serviceWorker.addEventListener('controllerchange', resolve, { once: true });
      setTimeout(resolve, CLAIM_MS);
    });
  }
  return navigator.serviceWorker.controller !== null;
}

const sources = new Map<string, { source: MediaSource; reads: AbortController }>();

async function reply({ data, ports: [port] }: MessageEvent<MediaQuestion>): Promise<void> {
  if (data.type !== 'media') return;
  const open = sources.get(data.id);
  try {
    const message = open ? await answer(open.source, data.range, open.reads.signal) : { status: 404 };
    port?.postMessage(message, message.body ? [message.body] : []);
  } catch (error) {
    port?.postMessage({ status: 502 });
    if (!open?.reads.signal.aborted) open?.source.onError?.(error);
  }
}

const onQuestion = (event: MessageEvent<MediaQuestion>): void => void reply(event);

/** A URL for an audio or video element of this page, which reads the object by range. Ranges are unverified. */
export async function openMediaStream(
  worker: ServiceWorker,
  source: MediaSource,
): Promise<MediaStream | undefined> {
  if (!(await controlledBy(worker))) return undefined;
  navigator.serviceWorker.addEventListener('message', onQuestion);
  navigator.serviceWorker.startMessages();
  const id = crypto.randomUUID();
  const reads = new AbortController();
  sources.set(id, { source, reads });
  return {
    url: new URL(MEDIA_PATH + id, worker.scriptURL).href,
    release() {
      reads.abort();
      sources.delete(id);
    },
  };
}
