import { InputError } from '../../lib/input.ts';

export interface ScryptCost {
  n: number;
  r: number;
  p: number;
}

/** NEP-2's own numbers: 16 MiB, and about a second. */
export const STANDARD_COST: ScryptCost = { n: 16384, r: 8, p: 8 };
const MAX_MEMORY_BYTES = 256 * 1024 * 1024;
const MAX_WORK = 16 * STANDARD_COST.n * STANDARD_COST.r * STANDARD_COST.p;
const MAX_BLOCKS = 1024;

export interface ScryptJob {
  password: Uint8Array;
  salt: Uint8Array;
  cost: ScryptCost;
}

/** Derives 64 bytes. */
export type Scrypt = (job: ScryptJob) => Promise<Uint8Array>;

export type ScryptReport = { progress: number } | { derived: Uint8Array };

/** Bounds a wallet file's scrypt parameters, which could otherwise take all memory, or hours. */
export function checkCost({ n, r, p }: Record<keyof ScryptCost, unknown>): ScryptCost {
  const counts = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) > 0;
  if (!counts(n) || !counts(r) || !counts(p) || n < 2 || !Number.isInteger(Math.log2(n))) {
    throw new InputError(
      'The file’s scrypt numbers are not valid: n must be a power of two, and r and p positive.',
    );
  }
  if (128 * n * r > MAX_MEMORY_BYTES || n * r * p > MAX_WORK || r * p > MAX_BLOCKS) {
    throw new InputError(
      `The file asks for too much work to unlock (scrypt n=${n}, r=${r}, p=${p}). The limit is 256 MiB and 16 times the standard effort.`,
    );
  }
  return { n, r, p };
}
