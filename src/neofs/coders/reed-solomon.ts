import type { Bytes } from '../../lib/bytes.ts';

export interface EcRule {
  dataPartNum: number;
  parityPartNum: number;
}

const POLYNOMIAL = 0x11d;

/** Multiplies in GF(256). */
function times(left: number, right: number): number {
  let product = 0;
  for (let term = left, rest = right; rest; rest >>= 1) {
    if (rest & 1) product ^= term;
    term = term & 0x80 ? (term << 1) ^ POLYNOMIAL : term << 1;
  }
  return product;
}

const timesTable = (factor: number): Uint8Array =>
  Uint8Array.from({ length: 256 }, (_, value) => times(factor, value));

/**
 * What data part `column` contributes to part `row`. Nodes use the systematic Vandermonde code, in which part n is
 * the value at n of the polynomial through the data parts; this is that polynomial's Lagrange coefficient.
 */
function coefficient(row: number, column: number, dataParts: number): number {
  let numerator = 1;
  let denominator = 1;
  for (let other = 0; other < dataParts; other++) {
    if (other === column) continue;
    numerator = times(numerator, row ^ other);
    denominator = times(denominator, column ^ other);
  }
  return timesTable(denominator).indexOf(numerator);
}

function addScaled(target: Uint8Array, source: Uint8Array, table: Uint8Array): void {
  for (let i = 0; i < source.length; i++) (target[i] as number) ^= table[source[i] as number] as number;
}

export const partLength = (payloadLength: number, rule: EcRule): number =>
  Math.ceil(payloadLength / rule.dataPartNum);

/** The parity parts of a payload. The zeros that pad the last data part add nothing to them. */
export function parityParts(payload: Uint8Array, rule: EcRule): Bytes[] {
  const length = partLength(payload.length, rule);
  return Array.from({ length: rule.parityPartNum }, (_, index) => {
    const parity = new Uint8Array(length);
    for (let column = 0; column < rule.dataPartNum; column++) {
      const table = timesTable(coefficient(rule.dataPartNum + index, column, rule.dataPartNum));
      addScaled(parity, payload.subarray(column * length, (column + 1) * length), table);
    }
    return parity;
  });
}
