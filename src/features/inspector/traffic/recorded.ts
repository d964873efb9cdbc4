import * as v from 'valibot';
import { CLEAR_RECORDED, FeedMessageSchema } from '../../../inspect/log/log-file.ts';
import { createStore } from '../../../lib/store.ts';
import { getConfig } from '../../../shared/shell/config.ts';
import { recordCall } from '../../../shared/shell/traffic.ts';

const RETRY_MS = 2000;

/** The gRPC addresses at which the command records other programs. Unset while it cannot be heard. */
export const recordingStore = createStore<string[] | undefined>(undefined);

let feed: WebSocket | undefined;

function receive({ data }: MessageEvent<string>): void {
  const { ports, calls } = v.parse(FeedMessageSchema, JSON.parse(data));
  if (!recordingStore.get()) recordingStore.set(ports);
  for (const call of calls) recordCall({ ...call, endpoint: new URL(call.endpoint, location.href).href });
}

/** Adds other programs' calls to the log from now on, and those that the command still has. */
export function watchOtherPrograms(): void {
  const url = getConfig().recorded;
  if (feed || !url) return;
  feed = new WebSocket(url.replace(/^http/, 'ws'));
  feed.addEventListener('message', receive);
  feed.addEventListener('close', () => {
    feed = undefined;
    recordingStore.set(undefined);
    setTimeout(watchOtherPrograms, RETRY_MS);
  });
}

export function clearRecorded(): void {
  if (feed?.readyState === WebSocket.OPEN) feed.send(CLEAR_RECORDED);
}
