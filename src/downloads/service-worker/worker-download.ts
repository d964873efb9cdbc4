import type { NeoFSClient } from '../../neofs/client/client.ts';
import { retrying } from '../../neofs/client/retry.ts';
import { isTransient } from '../../neofs/errors.ts';
import { type DownloadPlan, type OnLeftOut, type OpenDownload, openDownload } from '../read/open-download.ts';
import { keylessClient } from './keyless-client.ts';
import type { ClientSettings, DownloadCalls, PageCalls } from './messages.ts';
import { connectPeer, type Peer } from './rpc.ts';

const PROGRESS_MS = 100;

type Outcome = Awaited<ReturnType<DownloadCalls['proceed']>>;

const attachment = (name: string): string =>
  `attachment; filename*=UTF-8''${encodeURIComponent(name.replace(/\p{Surrogate}/gu, '_')).replace(
    /['()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  )}`;

/** One download, read from the node and written to the browser here. The page decides when it pauses, retries or stops. */
export class WorkerDownload {
  readonly #page: Peer<PageCalls>;
  /** The page's pending `proceed` call. Unset while the download is paused. */
  #proceeding?: { steps: AbortController; resolve(outcome: Outcome): void; reject(error: unknown): void };
  #waiting: (() => void)[] = [];
  #ended?: { outcome: Outcome } | { error: unknown };
  #opened?: OpenDownload;
  #body?: ReadableStreamDefaultController<Uint8Array>;

  constructor(port: MessagePort, settings: ClientSettings, plan: DownloadPlan) {
    const calls: DownloadCalls = {
      proceed: () =>
        new Promise((resolve, reject) => {
          this.#proceeding = { steps: new AbortController(), resolve, reject };
          this.#wake();
        }),
      interrupt: () => this.#halt(new DOMException('Paused.', 'AbortError')),
    };
    this.#page = connectPeer(port, calls);
    void this.#open(keylessClient(settings, this.#page), plan);
  }

  /** The answer to the download's URL, once. */
  respond(): Response | undefined {
    if (!this.#opened || this.#body || this.#ended) return undefined;
    const { name, size, chunks } = this.#opened;
    const body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#body = controller;
        },
        pull: (controller) => this.#pull(chunks, controller),
        cancel: () => this.#end({ outcome: 'cancelled in the browser' }),
      },
      // The next chunk overwrites this one, so it is read only once the browser has taken this and asks for more.
      { highWaterMark: 0 },
    );
    return new Response(body, {
      headers: {
        'content-type': 'application/octet-stream',
        'content-disposition': attachment(name),
        'content-security-policy': "default-src 'none'",
        'x-content-type-options': 'nosniff',
        ...(size !== undefined && { 'content-length': String(size) }),
      },
    });
  }

  /** The page has given up, or is gone. */
  stop(): void {
    const error = new Error('The page stopped the download.');
    this.#end({ error });
    this.#page.close(error);
  }

  async #open(client: NeoFSClient, plan: DownloadPlan): Promise<void> {
    let toldAt = 0;
    const onProgress = (bytes: number): void => {
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      this.#page.tell('progressed', bytes);
    };
    const onLeftOut: OnLeftOut = (...file) => this.#page.tell('leftOut', ...file);
    try {
      this.#opened = await openDownload(plan, { client, attempt: this.#attempt, onProgress, onLeftOut });
      this.#page.tell('opened', { name: this.#opened.name, size: this.#opened.size });
    } catch (error) {
      this.#end({ error });
    }
  }

  async #pull(
    chunks: OpenDownload['chunks'],
    body: ReadableStreamDefaultController<Uint8Array>,
  ): Promise<void> {
    try {
      const next = await chunks.next();
      if (!next.done) return body.enqueue(next.value);
      body.close();
      this.#end({ outcome: 'saved' });
    } catch (error) {
      this.#end({ error });
    }
  }

  readonly #attempt = retrying({
    paused: () =>
      this.#proceeding || this.#ended ? undefined : new Promise((wake) => this.#waiting.push(wake)),
    signal: () => (this.#ended ? AbortSignal.abort() : this.#proceeding?.steps.signal),
    failed: (error) => {
      if (!isTransient(error)) throw error;
      this.#halt(error);
    },
  });

  #halt(error: unknown): void {
    this.#proceeding?.steps.abort();
    this.#proceeding?.reject(error);
    this.#proceeding = undefined;
  }

  #end(ended: { outcome: Outcome } | { error: unknown }): void {
    if (this.#ended) return;
    this.#ended = ended;
    // Closing the stream instead would leave a short file that the browser calls complete.
    if ('error' in ended) this.#body?.error(ended.error);
    this.#proceeding?.steps.abort();
    this.#wake();
  }

  #wake(): void {
    if (this.#ended && 'error' in this.#ended) this.#proceeding?.reject(this.#ended.error);
    else if (this.#ended) this.#proceeding?.resolve(this.#ended.outcome);
    for (const wake of this.#waiting.splice(0)) wake();
  }
}
