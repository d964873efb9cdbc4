import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { reasonToRefuse } from '../net/guard.ts';
import { LOOPBACK } from '../net/listen.ts';
import { authorityOf, type NodeAddress } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';
import { serveReader } from './feed.ts';
import { serveRecordPort } from './record-port.ts';
import type { Recorder } from './recorder.ts';

export const FEED_PATH = '/recorded';

interface RecordingOptions {
  /** As the page's configuration names them. */
  endpoints: readonly string[];
  /** The node to which `recordPort` forwards. */
  first?: NodeAddress;
  recordPort?: number;
  onRecordProblem?: (problem: string) => void;
  /** The sandbox's own port, which records too. */
  sandboxNode?: NodeAddress;
}

export interface Recording {
  port?: number;
  /** Takes the request if it is for the feed and may have it, and says whether it did. */
  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): boolean;
  close: () => void;
}

/** Opens the record port, if one is asked for, and the feed from which the page reads what was recorded. */
export async function startRecording(recorder: Recorder, options: RecordingOptions): Promise<Recording> {
  const { endpoints, first, recordPort: port, onRecordProblem, sandboxNode } = options;
  let lastProblem: string | undefined;
  // A client tries again and again, and each try fails in the same way.
  function onProblem(problem: string): void {
    if (problem !== lastProblem) onRecordProblem?.(problem);
    lastProblem = problem;
  }
  if (port === first?.port && [LOOPBACK, 'localhost'].includes(first?.host ?? ''))
    throw new StartupError(`--record-port ${port} is the node’s own port. Choose another.`);
  const relay =
    first && port !== undefined
      ? await serveRecordPort(first, { port, onProblem, watch: recorder.watch('record port') })
      : undefined;
  const ports = [relay && `${LOOPBACK}:${relay.port}`, sandboxNode && authorityOf(sandboxNode)].filter(
    (each) => each !== undefined,
  );
  const feed = new WebSocketServer({ noServer: true, maxPayload: 1024 });
  return {
    port: relay?.port,
    upgrade(request, socket, head) {
      // The calls hold other people's tokens, so the request must name an origin, and that must be the page's own.
      if (request.url !== FEED_PATH || !request.headers.origin || reasonToRefuse(request)) return false;
      feed.handleUpgrade(request, socket, head, (reader) => serveReader(reader, recorder, endpoints, ports));
      return true;
    },
    close() {
      relay?.close();
      for (const reader of feed.clients) reader.terminate();
    },
  };
}
