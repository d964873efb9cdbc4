import type { Scrypt, ScryptReport } from './scrypt.ts';

/** Runs each job in a worker of its own, so that the page stays responsive and can give up. */
export function scryptInWorker(onProgress: (share: number) => void, signal?: AbortSignal): Scrypt {
  return (job) => {
    signal?.throwIfAborted();
    const worker = new Worker(new URL('./scrypt.worker.ts', import.meta.url), { type: 'module' });
    return new Promise<Uint8Array>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason), { once: true });
      worker.onerror = () =>
        reject(new Error('The browser could not run the key derivation. Reload and try again.'));
      worker.onmessage = ({ data }: MessageEvent<ScryptReport>) =>
        'derived' in data ? resolve(data.derived) : onProgress(data.progress);
      worker.postMessage(job);
    }).finally(() => worker.terminate());
  };
}
