import { InputError } from '../../lib/input.ts';
import { MAX_MESSAGE_BYTES } from '../wire/dissect.ts';

/* Reads what xxd, hexdump, od, tcpdump, Wireshark and Go's hex.Dump print: rows of an offset, bytes, and perhaps text. */

const ROW = /^(?:0x)?([0-9a-f]{4,16})(:?)(?:\s+(\S.*))?$/i;
const FRAMED_TEXT = /\s(\|.*\||>.*<)$/;
const HEX_GROUP = /^[0-9a-f]+$/i;
/** It stands for as many copies of the row above as reach the next offset. */
const REPEATS = '*';

interface Row {
  line: number;
  offset: string;
  groups: string[];
  repeats?: boolean;
}

function groupsIn(rest: string, hasColon: boolean): string[] {
  // Nothing but a wide gap sets the text apart in the rows of xxd and Wireshark.
  const gap = hasColon ? /\s{2}/ : /^[0-9a-f]{2} [0-9a-f]{2} /i.test(rest) ? /\s{3}/ : /$/;
  const [data = ''] = FRAMED_TEXT.test(rest) && !hasColon ? [rest.replace(FRAMED_TEXT, '')] : rest.split(gap);
  const groups = data.match(/\S+/g) ?? [];
  const end = groups.findIndex((group) => !HEX_GROUP.test(group));
  return end < 0 ? groups : groups.slice(0, end);
}

const inOrder = (group: string): number[] => (group.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
const lowFirst = (word: number): number[] => [word & 0xff, word >> 8];

const asText = (bytes: number[]): string =>
  String.fromCharCode(...bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? byte : 0x2e))).trim();

/** `xxd -e` turns each group of bytes round, which only the text at the row's end gives away. */
function isTurnedRound(rest: string, groups: string[]): boolean {
  const turned = asText(groups.flatMap((group) => inOrder(group).reverse()));
  return turned !== asText(groups.flatMap(inOrder)) && rest.endsWith(`  ${turned}`);
}

/** By default, hexdump and od print pairs of bytes as little-endian numbers. */
function notationOf(groups: string[], hasColon: boolean): ((group: string) => number[]) | undefined {
  const all = (pattern: RegExp): boolean => groups.every((group) => pattern.test(group));
  if (hasColon ? all(/^(..)+$/) : all(/^..$/)) return inOrder;
  if (all(/^.{4}$/)) return (group) => lowFirst(parseInt(group, 16));
  if (all(/^[01][0-7]{5}$/)) return (group) => lowFirst(parseInt(group, 8));
  if (all(/^[0-3][0-7]{2}$/)) return (group) => [parseInt(group, 8)];
  return all(/^\d{1,3}$/) ? (group) => [Number(group)] : undefined;
}

/** The bytes, or the line whose offset does not follow from the row above it. */
function joined(rows: Row[], bytesOf: (group: string) => number[], radix: number): Uint8Array | number {
  const bytes: number[] = [];
  for (const [index, { offset, groups, repeats }] of rows.entries()) {
    const own = groups.flatMap(bytesOf);
    const next = rows[index + 1];
    const length = next ? parseInt(next.offset, radix) - parseInt(offset, radix) : own.length;
    // An odd last byte is printed as a whole pair, and the closing offset tells.
    const isPadded = length === own.length - 1 && next?.groups.length === 0 && own.at(-1) === 0;
    const fits = repeats ? length > 0 && length % own.length === 0 : length === own.length || isPadded;
    if (!fits && next) return next.line;
    if (bytes.length + length > MAX_MESSAGE_BYTES)
      throw new InputError(`The dump stands for more than the limit of ${MAX_MESSAGE_BYTES / 2 ** 20} MiB.`);
    for (let at = 0; at < length; at++) bytes.push(own[at % own.length] as number);
  }
  return Uint8Array.from(bytes);
}

/** Undefined for text that is not a dump. One with a row missing is refused. */
export function bytesOfDump(text: string): Uint8Array | undefined {
  if (!/^(\$ .*\s+)?(0x)?[0-9a-f]{4,16}:?\s/i.test(text)) return undefined;
  const rows: Row[] = [];
  let hasColon = false;
  let isCertain = false;
  for (const [index, written] of text.split(/\r\n?|\n/).entries()) {
    const line = written.trim();
    const [, offset, colon, rest = ''] = ROW.exec(line) ?? [];
    const above = rows.at(-1);
    if (offset && !above) {
      hasColon = colon === ':';
      isCertain = hasColon || FRAMED_TEXT.test(rest);
    }
    if (colon && isTurnedRound(rest, groupsIn(rest, true)))
      throw new InputError('This dump is little-endian. Run xxd without -e.');
    if (offset) rows.push({ line: index + 1, offset, groups: groupsIn(rest, hasColon) });
    else if (line === REPEATS && above) above.repeats = true;
    else if (line === '' || /^\$( |$)/.test(line)) continue;
    else if (isCertain) throw new InputError(`Line ${index + 1} is not a row of the dump.`);
    else return undefined;
  }
  // Plain hex in groups looks much the same, so without a colon or a frame the offsets have to prove it.
  if (!isCertain && (rows.length < 2 || !/^0+$/.test(rows[0]?.offset ?? ''))) return undefined;
  const groups = rows.flatMap((row) => row.groups);
  const bytesOf = groups.length > 0 && notationOf(groups, hasColon);
  if (!bytesOf) return undefined;
  const radixes = rows.some(({ offset }) => /[a-f]/i.test(offset))
    ? [16]
    : rows[0]?.offset.length === 7 && !hasColon && !rows.some(({ offset }) => /[89]/.test(offset))
      ? [8, 16, 10]
      : [16, 10];
  const readings = radixes.map((radix) => joined(rows, bytesOf, radix));
  const bytes = readings.find((reading) => typeof reading !== 'number');
  const line = Math.max(...readings.filter((reading) => typeof reading === 'number'));
  if (bytes || !(isCertain || line > (rows[1]?.line ?? 0) || rows[0]?.offset.length === 7)) return bytes;
  throw new InputError(`The offset on line ${line} does not follow from the row above it. Is a row missing?`);
}
