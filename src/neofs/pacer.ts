const BUSY_MS = 15;

/** A timer would do, but for a hidden tab, where it waits a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** For a long loop, which awaits the result at each turn. Every so often that lets the page draw and take input. */
export function createPacer(): () => Promise<void> | undefined {
  let since = performance.now();
  return () =>
    performance.now() - since < BUSY_MS
      ? undefined
      : nextTask().then(() => {
          since = performance.now();
        });
}
