import { tryOrUndefined } from '../lib/input.ts';
import { CallError } from '../neofs/errors.ts';

const TIMEOUT_MS = 20_000;
const MAX_REPLY_BYTES = 16 * 1024 * 1024;

/** The chain could not be read. The message names the likely cause. */
export class ChainError extends CallError {
  override name = 'ChainError';
}

/** The chain answered a call with a JSON-RPC error. */
export class ChainRefusal extends ChainError {}

/** A contract threw. `reason` is its own text. */
export class ContractFault extends ChainError {
  constructor(
    method: string,
    readonly reason: string,
  ) {
    super(`The chain’s contract refused ${method}: ${reason}`);
  }
}

type Reply = { result?: unknown; error?: { message?: unknown; data?: unknown } };

export type Rpc = (method: string, params: unknown[]) => Promise<unknown>;

async function boundedText(response: Response): Promise<string> {
  let size = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw new ChainError('The chain’s answer is larger than 16 MiB.');
      controller.enqueue(chunk);
    },
  });
  return new Response(response.body?.pipeThrough(counter)).text();
}

/** Neo JSON-RPC over HTTP. */
export const httpRpc =
  (url: string): Rpc =>
  async (method, params) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }),
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch((cause: unknown) => {
      throw new ChainError(
        `No answer from the chain at ${url}. It is down, or its CORS setting refuses this page; neofs-explorer --chain URL proxies one that does.`,
        { cause },
      );
    });
    const text = await boundedText(response).catch((cause: unknown) => {
      if (cause instanceof ChainError) throw cause;
      return '';
    });
    const reply = tryOrUndefined(() => JSON.parse(text) as Reply | null);
    if (reply?.error) {
      const { message, data } = reply.error;
      throw new ChainRefusal(`The chain refused ${method}: ${[message, data].filter(Boolean).join(': ')}`);
    }
    if (reply?.result !== undefined) return reply.result;
    const reason = response.headers.get('content-type')?.startsWith('text/plain')
      ? text.trim().slice(0, 300)
      : '';
    throw new ChainError(
      response.status >= 502
        ? `The proxy at ${url} answers, but the chain behind it is down (${reason || `HTTP ${response.status}`}).`
        : `${url} answered HTTP ${response.status}, and not in Neo JSON-RPC. Check the chain’s address.`,
    );
  };
