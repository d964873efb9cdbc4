import type { WebSocket } from 'ws';
import { MAX_LOG_BYTES } from '../../src/inspect/log/bounded-log.ts';
import type { LoggedCall } from '../../src/inspect/log/call-log.ts';
import { CLEAR_RECORDED, type FeedMessage, writtenCall } from '../../src/inspect/log/log-file.ts';
import type { Recorder } from './recorder.ts';

const BATCH_MS = 100;
/** A page this far behind is cut off. It connects again, and is sent what the recorder still has. */
const MAX_UNSENT_BYTES = 2 * MAX_LOG_BYTES;

/** Sends one page what the recorder has, and then each call as it starts and ends. */
export function serveReader(
  reader: WebSocket,
  recorder: Recorder,
  endpoints: readonly string[],
  ports: FeedMessage['ports'],
): void {
  const waiting = new Map(recorder.calls.map((call) => [call.id, call]));
  let timer: NodeJS.Timeout | undefined;
  function flush(): void {
    if (reader.bufferedAmount > MAX_UNSENT_BYTES) return reader.terminate();
    const calls = [...waiting.values()].map((call: LoggedCall) =>
      writtenCall({ ...call, endpoint: endpoints[Number(call.endpoint)] ?? '' }),
    );
    waiting.clear();
    timer = undefined;
    reader.send(JSON.stringify({ ports, calls }));
  }
  const unsubscribe = recorder.subscribe((call) => {
    waiting.set(call.id, call);
    timer ??= setTimeout(flush, BATCH_MS);
  });
  reader.on('message', (data: Buffer) => data.toString() === CLEAR_RECORDED && recorder.clear());
  reader.on('error', () => {});
  reader.on('close', () => {
    unsubscribe();
    clearTimeout(timer);
  });
  flush();
}
