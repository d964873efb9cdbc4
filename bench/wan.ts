import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export const ROUND_TRIP_MS = 80;
const MEGABITS = 200;
export const WAN_MIB_PER_SECOND = (MEGABITS * 1_000_000) / 8 / 2 ** 20;

/** Wide-area links that are closed together. Each leads to a port on this machine, and has the whole rate to itself. */
export function wanLinks() {
  const workers: Worker[] = [];
  const bytesDown = new BigInt64Array(new SharedArrayBuffer(8));
  return {
    async to(targetPort: number): Promise<number> {
      const workerData = { targetPort, roundTripMs: ROUND_TRIP_MS, megabits: MEGABITS, bytesDown };
      const worker = new Worker(new URL('./wan-relay.js', import.meta.url), { workerData });
      workers.push(worker);
      return (await once(worker, 'message'))[0];
    },
    /** What all of them have carried back since the last call of this. */
    takeBytesDown: () => Number(Atomics.exchange(bytesDown, 0, 0n)),
    close: () => Promise.all(workers.map((worker) => worker.terminate())),
  };
}
