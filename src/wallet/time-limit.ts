/** Settles as `work` does, or rejects with `timedOut()` after `ms`. The work itself is not stopped. */
export function withTimeLimit<T>(work: Promise<T>, ms: number, timedOut: () => Error): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(timedOut()), ms);
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
