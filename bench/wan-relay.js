// A worker thread that relays TCP as a wide-area link would. Its connections share one rate in each direction.
import { connect, createServer } from 'node:net';
import { parentPort, workerData } from 'node:worker_threads';

const { targetPort, roundTripMs, megabits, bytesDown } = workerData;
const BYTES_PER_MS = (megabits * 1_000_000) / 8 / 1000;
/** A router's queue: a sender that is this far ahead of the link is held back. */
const QUEUE_MS = 30;
const TICK_MS = 2;

/** What is delivered in one tick leaves in one write, since the link shares the processors with what it measures. */
function writeInBatch(socket, bytes) {
  socket.cork();
  socket.write(bytes);
  process.nextTick(() => socket.uncork());
}

class Direction {
  /** When the last byte that was accepted will have left. */
  #busyUntil = 0;
  /** In the order of arrival, which is also the order of delivery. */
  #inTransit = [];
  #held = new Set();
  #timer;

  carry(from, to) {
    from.on('data', (bytes) => {
      this.#send(bytes.length, () => writeInBatch(to, bytes));
      if (this.#isFull() || to.writableNeedDrain) {
        from.pause();
        this.#held.add({ from, to });
      }
    });
    from.on('end', () => this.#send(0, () => to.end()));
    from.on('error', () => to.destroy());
    to.on('drain', () => this.#tick());
  }

  #isFull() {
    return this.#busyUntil - performance.now() > QUEUE_MS;
  }

  #send(size, deliver) {
    this.#busyUntil = Math.max(this.#busyUntil, performance.now()) + size / BYTES_PER_MS;
    this.#inTransit.push({ at: this.#busyUntil + roundTripMs / 2, deliver });
    this.#schedule();
  }

  #tick() {
    while (this.#inTransit[0]?.at <= performance.now()) this.#inTransit.shift().deliver();
    for (const pair of [...this.#held]) {
      if (this.#isFull() || pair.to.writableNeedDrain) continue;
      this.#held.delete(pair);
      pair.from.resume();
    }
    this.#schedule();
  }

  #schedule() {
    if (this.#timer || this.#inTransit.length === 0) return;
    const dueMs = this.#inTransit[0].at - performance.now();
    this.#timer = setTimeout(
      () => {
        this.#timer = undefined;
        this.#tick();
      },
      this.#held.size > 0 ? TICK_MS : Math.min(QUEUE_MS / 2, Math.max(TICK_MS, dueMs)),
    );
  }
}

const up = new Direction();
const down = new Direction();
const options = { noDelay: true, allowHalfOpen: true };
const server = createServer(options, (near) => {
  const far = connect({ ...options, host: '127.0.0.1', port: targetPort });
  up.carry(near, far);
  down.carry(far, near);
  far.on('data', (bytes) => Atomics.add(bytesDown, 0, BigInt(bytes.length)));
});
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
