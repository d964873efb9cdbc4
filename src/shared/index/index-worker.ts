import { keylessClient } from '../../downloads/service-worker/keyless-client.ts';
import { connectPeer, packError } from '../../downloads/service-worker/rpc.ts';
import { ContainerIndex } from '../../files/index/container-index.ts';
import { indexCalls } from '../../files/index/index-calls.ts';
import { release } from '../../files/index/listing-page.ts';
import type { LoggedCall } from '../../inspect/log/call-log.ts';
import {
  presumePlain,
  type SearchProblem,
  searchProblemListeners,
} from '../../neofs/search/container-search.ts';
import type { IndexPageCalls, OpenIndex } from './index-messages.ts';

const REPORT_MS = 400;
/** Each report makes the page search again. On a large listing they are spaced so that this takes little of the time. */
const REPORT_MS_PER_OBJECT = 0.01;
/** A long listing would push everything else out of the traffic log, so after this much only a reply's start is kept. */
const LOGGED_BYTES = 1024 * 1024;
const LOGGED_START = 1024;

function withRepliesCut(call: LoggedCall): LoggedCall {
  const messages = call.replies.messages.map(([piece = 0]) =>
    piece instanceof Uint8Array && piece.length > LOGGED_START
      ? [piece.slice(0, LOGGED_START), piece.length - LOGGED_START]
      : [piece],
  );
  return { ...call, replies: { ...call.replies, messages } };
}

function serve({ client, containerId, rules, isPlain }: OpenIndex, port: MessagePort): void {
  // The index signs through the page, so its own calls can be added only once the page is connected.
  const calls = { close };
  const page = connectPeer<IndexPageCalls>(port, calls);
  let logged = 0;
  function log(call: LoggedCall): void {
    logged += call.replies.size;
    page.tell('logged', logged > LOGGED_BYTES ? withRepliesCut(call) : call);
    for (const piece of call.replies.messages.flat()) if (piece instanceof Uint8Array) release(piece);
  }
  const reader = keylessClient(client, page, log);
  if (isPlain) presumePlain(reader, containerId);
  const index = new ContainerIndex(reader, containerId, rules);
  Object.assign(calls, indexCalls(index));
  function close(): void {
    index.stop();
    searchProblemListeners.delete(onSearchProblem);
    port.close();
  }
  function onSearchProblem({ client: asker, ...problem }: SearchProblem): void {
    if (asker === reader) page.tell('problem', problem);
  }
  searchProblemListeners.add(onSearchProblem);

  let timer: ReturnType<typeof setTimeout> | undefined;
  let reportedState = index.status.get().state;
  function report(): void {
    const status = index.status.get();
    clearTimeout(timer);
    timer = undefined;
    reportedState = status.state;
    page.tell('changed', { ...status, error: status.error ? packError(status.error) : undefined });
  }
  index.status.subscribe(() => {
    if (index.status.get().state !== reportedState) report();
    else timer ??= setTimeout(report, REPORT_MS + index.table.length * REPORT_MS_PER_OBJECT);
  });
}

onmessage = ({ data, ports: [port] }: MessageEvent<OpenIndex>) => port && serve(data, port);
