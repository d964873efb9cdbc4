const EXTENSION = /(?<=.)\.[a-z\d]{1,10}$/i;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
/** Enough for "part 1", a year and month, or a camera's counter. */
const END_LENGTH = 6;
const LONGEST_LAST_WORD = 10;

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

export const extensionOf = (name: string): string => EXTENSION.exec(name)?.[0] ?? '';

/** Arabic letters join, and words of the other direction are reordered as one run, so neither may be parted. */
function lastWordOf(stem: string): string {
  const word = / [^ ]+$/.exec(stem)?.[0] ?? '';
  const [first = ''] = /\p{L}/u.exec(stem) ?? [];
  const runsOneWay = (word.match(/\p{L}/gu) ?? []).every(
    (letter) => hasRightToLeft(letter) === hasRightToLeft(first),
  );
  return runsOneWay && word.length <= LONGEST_LAST_WORD ? word : '';
}

/** Firefox has no segmenter before release 125. */
const segmenter = 'Segmenter' in Intl ? new Intl.Segmenter() : undefined;

const graphemeStart = (text: string, index: number): number =>
  segmenter?.segment(text).containing(index)?.index ?? text.length;

/** A name as the start, which may be shortened, and the end and extension, which tell it from its neighbours. */
export function namePieces(name: string): { start: string; end: string; extension: string } {
  const extension = extensionOf(name);
  const stem = name.slice(0, name.length - extension.length);
  let end = '';
  if (hasRightToLeft(stem)) end = lastWordOf(stem);
  else if (stem.length > 2 * END_LENGTH) end = stem.slice(graphemeStart(stem, stem.length - END_LENGTH));
  return { start: stem.slice(0, stem.length - end.length), end, extension };
}
