const KEPT_MS = 500;

let spare: { buffer: ArrayBuffer; timer: ReturnType<typeof setTimeout> } | undefined;

/** Frees the memory at once where the browser can. Left to the garbage collector, several parts would pile up. */
function freeSpare(): void {
  clearTimeout(spare?.timer);
  (spare?.buffer as { transfer?(length: number): unknown } | undefined)?.transfer?.(0);
  spare = undefined;
}

/** Gives `work` a reused buffer of `size` bytes, not zeroed. Allocating one for each part costs as much as reading it. */
export async function withSpareBuffer<T>(size: number, work: (bytes: Uint8Array) => Promise<T>): Promise<T> {
  if (spare && spare.buffer.byteLength < size) freeSpare();
  clearTimeout(spare?.timer);
  const buffer = spare?.buffer ?? new ArrayBuffer(size);
  spare = undefined;
  try {
    return await work(new Uint8Array(buffer, 0, size));
  } finally {
    freeSpare();
    spare = { buffer, timer: setTimeout(freeSpare, KEPT_MS) };
  }
}
