/* Arithmetic in GF(256) modulo 0x11D, by logarithms. */
const POWERS: number[] = [];
for (let value = 1; POWERS.length < 255; value = (value << 1) ^ (value & 0x80 ? 0x11d : 0))
  POWERS.push(value);
const LOGS = Array.from({ length: 256 }, (_, value) => POWERS.indexOf(value));
const logOf = (value: number): number => LOGS[value] as number;

/** Part n is the value at n of the polynomial through the data parts, so any `data` parts give every other. */
export function rebuildPart(
  wanted: number,
  parts: ReadonlyMap<number, Uint8Array>,
  length: number,
): Uint8Array {
  const rebuilt = new Uint8Array(length);
  for (const [index, bytes] of parts) {
    const factor = [...parts.keys()]
      .filter((other) => other !== index)
      .reduce((log, other) => log + logOf(wanted ^ other) + 255 - logOf(index ^ other), 0);
    const scaled = LOGS.map((log) => (log < 0 ? 0 : (POWERS[(log + factor) % 255] as number)));
    for (let i = 0; i < length; i++) (rebuilt[i] as number) ^= scaled[bytes[i] as number] as number;
  }
  return rebuilt;
}
