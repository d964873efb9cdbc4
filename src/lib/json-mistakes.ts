import { findNodeAtLocation, type Node, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { tryOrUndefined } from './input.ts';

/* Says where in a JSON text a mistake stands, and what it is. It quotes no value, since one may be a secret. */

const MAX_LISTED = 10;

export type JsonPath = (string | number)[];

export interface Mistake {
  path: JsonPath;
  /** Whole sentences. */
  cause: string;
}

const linesBefore = (text: string, offset: number): string[] => text.slice(0, offset).split(/\r\n?|\n/);

const CUT_SHORT = 'The JSON is cut short, or a closing bracket is missing.';
const NO_COMMENTS = 'This file cannot have comments.';
const CAUSES: Record<string, string> = {
  InvalidSymbol: 'A word stands without double quotes around it.',
  InvalidNumberFormat: 'This number is badly written.',
  UnexpectedEndOfNumber: 'This number is badly written.',
  PropertyNameExpected: 'A key in double quotes is missing.',
  ValueExpected: 'A value is missing.',
  ColonExpected: 'A colon is missing after the key.',
  CommaExpected: 'A comma is missing.',
  EndOfFileExpected: 'There is more text after the last closing bracket.',
  InvalidCommentToken: NO_COMMENTS,
  UnexpectedEndOfComment: NO_COMMENTS,
  UnexpectedEndOfString: 'The closing quote is missing.',
  InvalidUnicode: 'A backslash in a text must be doubled.',
  InvalidEscapeCharacter: 'A backslash in a text must be doubled.',
  InvalidCharacter: 'A text holds a tab or another control character. Write a tab as \\t.',
};

/** The cause behind what the parser met, and where it lies, which may be before the place at which it shows. */
function causeOf(text: string, code: string, start: number, token: string): [offset: number, cause: string] {
  const previous = text.slice(0, start).trimEnd().length - 1;
  const isStray = code === 'InvalidSymbol';
  const invisible = isStray ? /[\p{Z}\p{C}]/u.exec(token)?.[0] : undefined;
  if ((isStray || code === 'UnexpectedEndOfString') && /[“”„‘’«»]/.test(token))
    return [start, 'It has curly quotes. Use straight ones: ".'];
  if (invisible) {
    const number = (invisible.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    return [start, `It has the invisible character U+${number}. Remove it, or type a plain space.`];
  }
  if (token.startsWith('```')) return [start, 'It has a Markdown code fence. Remove that line.'];
  if (isStray && /^['`]/.test(token)) return [start, 'It has single quotes. Use double ones: ".'];
  if (isStray && token.startsWith('#')) return [start, 'A comment cannot start with #.'];
  if (token === '') return [previous + 1, CUT_SHORT];
  if (code === 'UnexpectedEndOfString' && start + token.length === text.length) return [start, CUT_SHORT];
  if (text[previous] === ',' && /^[,\]}]/.test(token))
    return [previous, 'Nothing follows this comma. Remove it.'];
  if (/^[\]}]/.test(token) && /^(Comma|Close|EndOfFile)/.test(code))
    return [start, `This “${token}” closes nothing. A bracket is missing, or there is one too many.`];
  if (code === 'CommaExpected' && token === ':') return [start, 'A bracket is missing before this key.'];
  return [code === 'CommaExpected' ? previous + 1 : start, CAUSES[code] ?? CUT_SHORT];
}

/** The first reason for which a text is not JSON. Later ones often only follow from it. */
export function syntaxMistake(text: string): string {
  if (!text.trim()) return 'It is empty.';
  let first: [offset: number, cause: string] | undefined;
  const onError = (code: Parameters<typeof printParseErrorCode>[0], start: number, length: number): void => {
    first ??= causeOf(text, printParseErrorCode(code), start, text.slice(start, start + length));
  };
  // The parser recurses, and so gives up on very deep nesting.
  tryOrUndefined((): unknown => visit(text, { onError }, { disallowComments: true }));
  if (!first) return 'It is not JSON.';
  const lines = linesBefore(text, first[0]);
  return `Line ${lines.length}, column ${(lines.at(-1) as string).length + 1}: ${first[1]}`;
}

/** The mistakes in the order of the text, each with its line. One about a missing key has the line of what lacks it. */
export function withLines(text: string, mistakes: readonly Mistake[]): string[] {
  const root = mistakes.length > 0 ? tryOrUndefined(() => parseTree(text)) : undefined;
  function offsetOf(path: JsonPath): number {
    const node = root && findNodeAtLocation(root, path);
    if (!node) return path.length > 0 ? offsetOf(path.slice(0, -1)) : 0;
    return (node.parent?.type === 'property' ? node.parent : node).offset;
  }
  const listed = mistakes
    .slice(0, MAX_LISTED)
    .map(({ path, cause }) => ({ line: linesBefore(text, offsetOf(path)).length, cause }))
    .sort((a, b) => a.line - b.line)
    .map(({ line, cause }) => `Line ${line}: ${cause}`);
  const more = mistakes.length - listed.length;
  return more > 0 ? [...listed, `The file has ${more} more.`] : listed;
}

/** Keys that stand twice in one object. A reader takes the last, and the first is lost unnoticed. */
export function repeatedKeys(text: string): Mistake[] {
  function within({ type, children = [] }: Node, path: JsonPath): Mistake[] {
    if (type === 'array') return children.flatMap((item, index) => within(item, [...path, index]));
    const seen = new Set<string>();
    return children.flatMap(({ children: [name, value] = [] }) => {
      const key = String(name?.value);
      const cause = `“${key.slice(0, 60)}” is written again further on, so this one would be ignored.`;
      if (seen.has(key)) return { path: [...path, key], cause };
      seen.add(key);
      return value ? within(value, [...path, key]) : [];
    });
  }
  return tryOrUndefined(() => within(parseTree(text) as Node, [])) ?? [];
}
