import { concat, EMPTY, toBase64, utf8 } from '../../lib/bytes.ts';
import * as Status from '../status/names.ts';

/** What a node answers to a cursor that it does not accept. Nodes before 0.53 use the first. */
export const REFUSED_CURSOR = [Status.INTERNAL, Status.BAD_REQUEST];

/** A cursor that resumes at the first object whose `key` is `value` or sorts after it. */
export const cursorBefore = (key: string, value: string): string =>
  toBase64(concat([utf8(`${key}\0${value}\0`), new Uint8Array(32)]));

/**
 * A cursor that resumes after every value of `key` that starts with `prefix`.
 * A cursor is an index key: the attribute, 00, its value, 00, an ID. No UTF-8 text holds the byte FF.
 */
export const cursorPast = (key: string, prefix: string): string =>
  toBase64(concat([utf8(`${key}\0${prefix}`), Uint8Array.of(0xff, 0), new Uint8Array(32).fill(0xff)]));

/** A cursor that resumes after every object whose `key` is exactly `value`. */
export const cursorAfter = (key: string, value: string): string =>
  toBase64(concat([utf8(`${key}\0${value}\0`), new Uint8Array(32).fill(0xff)]));

/** Where an ID stands between 0 and 1. IDs are hashes, so in a list by ID this tells how far the list has come. */
export const fractionOfId = (id: Uint8Array | undefined): number =>
  (id ?? EMPTY).subarray(0, 6).reduceRight((place, byte) => (place + byte) / 256, 0);
