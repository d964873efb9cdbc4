const BUSY_MS = 15;

/** Uses a message, because a hidden tab delays timers by a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** Returns a function for a long loop to await at each turn. Every 15 ms it yields, so the page can draw and take input. */
export function createPacer(): () => Promise<void> | undefined {
  let since = performance.now();
  async function pause(): Promise<void> {
    await nextTask();
    since = performance.now();
  }
  return () => (performance.now() - since < BUSY_MS ? undefined : pause());
}
