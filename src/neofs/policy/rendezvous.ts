const C1 = 0x87c37b91114253d5n;
const C2 = 0x4cf5ad432745937fn;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (value >> (64n - bits));

function avalanche(value: bigint): bigint {
  const fold = (bits: bigint): bigint => bits ^ (bits >> 33n);
  return fold(wrap(fold(wrap(fold(value) * 0xff51afd7ed558ccdn)) * 0xc4ceb9fe1a85ec53n));
}

/** The first half of MurmurHash3 x64-128, with seed 0. */
export function murmur64(bytes: Uint8Array): bigint {
  const padded = new Uint8Array((Math.floor(bytes.length / 16) + 1) * 16);
  padded.set(bytes);
  const words = new DataView(padded.buffer);
  let low = 0n;
  let high = 0n;
  for (let at = 0; at < padded.length; at += 16) {
    const isTail = at + 16 > bytes.length;
    low ^= wrap(rotate(wrap(words.getBigUint64(at, true) * C1), 31n) * C2);
    if (!isTail) low = wrap((rotate(low, 27n) + high) * 5n + 0x52dce729n);
    high ^= wrap(rotate(wrap(words.getBigUint64(at + 8, true) * C2), 33n) * C1);
    if (!isTail) high = wrap((rotate(high, 31n) + low) * 5n + 0x38495ab5n);
  }
  const length = BigInt(bytes.length);
  low = wrap((low ^ length) + (high ^ length));
  high = wrap((high ^ length) + low);
  return wrap(avalanche(low) + avalanche(high));
}

export interface Weighted {
  hash: bigint;
  weight: number;
}

/** Rendezvous hashing as nodes do it: nearest to the pivot first, and a heavier item counts as nearer. */
export function byDistance<Item extends Weighted>(items: readonly Item[], pivot: bigint): Item[] {
  const level = items.every(({ weight }) => weight === items[0]?.weight);
  return items
    .map((item) => {
      const distance = avalanche(item.hash ^ pivot);
      return { item, rank: level ? distance : Number(distance) / item.weight };
    })
    .sort((a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0))
    .map(({ item }) => item);
}
