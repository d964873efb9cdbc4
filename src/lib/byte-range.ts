/**
 * The bytes that an HTTP `Range` asks for, end exclusive and at most `maxBytes`; undefined when they lie outside.
 * No range means from the start.
 */
export function rangeToServe(
  header: string | null | undefined,
  size: number,
  maxBytes: number,
): [start: number, end: number] | undefined {
  const [, first = '0', last = ''] = /^\s*bytes\s*=\s*(\d*)-(\d*)/i.exec(header ?? '') ?? [];
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = Math.min(size, start + maxBytes, first && last ? Number(last) + 1 : size);
  return start < end ? [start, end] : undefined;
}
