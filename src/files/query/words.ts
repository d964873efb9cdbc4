/** Accents, the vowel points of Hebrew and Arabic, and what is invisible. The marks of other scripts are letters there. */
const IGNORED = /[\u0300-\u036f]|[\u0591-\u05bd]|[\u064b-\u065f]|\p{Default_Ignorable_Code_Point}/gu;
/** Letters that do not decompose, and signs that people type in another form. */
const PLAIN: Record<string, string> = {
  ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ',
  '‘': "'", '’': "'", '“': '"', '”': '"', '‐': '-', '–': '-', '—': '-',
}; // prettier-ignore
const HAS_PLAIN_FORM = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

/** Text as it is compared: without letter case, accents or Unicode form. */
export function fold(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(IGNORED, '')
    .replace(HAS_PLAIN_FORM, (letter) => PLAIN[letter] ?? letter);
}

/** How well a name fits, the best first. */
export const Rank = { whole: 0, start: 1, inName: 2, inPath: 3 } as const;

/** Takes a folded name, and the folded path of its folder. Undefined for no match. */
export type WordMatcher = (name: string, folder: string) => number | undefined;

/** A `*` stands for any text. A word that has one and ends in an extension must end the name, as `*.pdf` does. */
function finderOf(word: string): (text: string) => boolean {
  if (!word.includes('*')) return (text) => text.includes(word);
  const pieces = word.split('*');
  const ending = pieces.at(-1)?.includes('.') ? (pieces.pop() ?? '') : '';
  return (text) => {
    if (!text.endsWith(ending)) return false;
    let at = 0;
    for (const piece of pieces) {
      const found = text.indexOf(piece, at);
      if (found < 0) return false;
      at = found + piece.length;
    }
    return at <= text.length - ending.length;
  };
}

/** Every word must be some part of the name or of its path. */
export function wordMatcher(typed: readonly string[]): WordMatcher {
  const words = typed.map(fold).filter(Boolean);
  const phrase = words.join(' ');
  const start = words[0]?.replace(/\*.*/s, '') ?? '';
  const finders = words.map((word) => ({ isIn: finderOf(word), spansFolders: word.includes('/') }));
  return (name, folder) => {
    let allInName = true;
    for (const { isIn, spansFolders } of finders) {
      if (isIn(name)) continue;
      if (!isIn(spansFolders ? `/${folder}${name}` : folder)) return undefined;
      allInName = false;
    }
    if (!allInName) return Rank.inPath;
    if (!name.startsWith(start)) return Rank.inName;
    const isWhole =
      phrase !== '' && name.startsWith(phrase) && /^(\.[^.]*)?$/.test(name.slice(phrase.length));
    return isWhole ? Rank.whole : Rank.start;
  };
}

/** A node compares bytes, so it is asked for the ways in which the start of a name is usually written. */
export function spellingsOf(typed: string): string[] {
  const lower = typed.toLowerCase();
  const cased = [typed, lower, typed.toUpperCase(), lower.replace(/^./u, (first) => first.toUpperCase())];
  return [...new Set([typed, ...cased.flatMap((each) => [each.normalize('NFC'), each.normalize('NFD')])])];
}
