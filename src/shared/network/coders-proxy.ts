import { type Coders, inlineCoders } from '../../neofs/coders/coders.ts';
import type { CoderAnswer, CoderJob } from './coders-worker.ts';

/** Chromium hashes on the calling thread, which is not felt below this size. */
const INLINE_BYTES = 2 * 1024 * 1024;

let running: { worker: Worker; failures: Set<(error: Error) => void> } | undefined;

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./coders-worker.ts', import.meta.url), { type: 'module' });
  const failures = new Set<(error: Error) => void>();
  worker.onerror = () => {
    running = undefined;
    for (const fail of failures)
      fail(new Error('The page’s hashing worker did not start. Reload and try again.'));
  };
  return { worker, failures };
}

function ask<Result>(job: CoderJob, handedOver: ArrayBuffer[] = []): Promise<Result> {
  running ??= start();
  const { worker, failures } = running;
  return new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    failures.add(reject);
    port1.onmessage = ({ data }: MessageEvent<CoderAnswer>) => {
      failures.delete(reject);
      port1.close();
      if ('error' in data) reject(data.error);
      else resolve(data.result as Result);
    };
    worker.postMessage(job, [port2, ...handedOver]);
  });
}

/** Keeps hashing, signing and erasure coding off the page's thread. The worker starts with the first job. */
export const workerCoders: Coders = {
  digest: (bytes) =>
    bytes.length < INLINE_BYTES
      ? inlineCoders.digest(bytes)
      : ask({ coder: 'digest', bytes }, [bytes.buffer]),
  hashAndSign(payload, options) {
    const { signer, ...rest } = options;
    const { privateKey, publicKey } = signer;
    if (!privateKey) return inlineCoders.hashAndSign(payload, options);
    return ask({ coder: 'hashAndSign', payload, keyPair: { privateKey, publicKey }, options: rest });
  },
  tillichZemor: (payload) => ask({ coder: 'tillichZemor', payload }),
  parityParts: (payload, rule) => ask({ coder: 'parityParts', payload, rule }),
};
