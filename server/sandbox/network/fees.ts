import type { Fees } from '../../../src/lib/sandbox-controls.ts';

/** As on the public networks. Each of these nodes takes every fee. */
export const ALPHABET_SIZE = 7;

/** The whole fee for a new container, in 10⁻¹² GAS. */
export const containerPrice = ({ containerFee, containerAliasFee }: Fees, named: boolean): bigint =>
  BigInt(containerFee + (named ? containerAliasFee : 0)) * BigInt(ALPHABET_SIZE);
