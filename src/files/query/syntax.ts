import { InputError } from '../../lib/input.ts';

export const MAX_QUERY_CHARACTERS = 20_000;
const MAX_CONDITIONS = 16;

export const OPERATORS = ['=', '!=', '^=', '!', '>', '>=', '<', '<='] as const;
export type Operator = (typeof OPERATORS)[number];

/** One term of a query. The value is as typed, so it may be a size or a date. */
export interface Condition {
  key: string;
  operator: Operator;
  value: string;
}

/** A condition, or a bare word with the operator `word` and no key. */
export type Term = Condition | { key: ''; operator: 'word'; value: string };

/** Short names for keys. In quotes, such a name is an ordinary attribute. */
export const KEY_ALIASES = new Map([
  ['size', '$Object:payloadLength'],
  ['time', 'Timestamp'],
  ['owner', '$Object:ownerID'],
]);

const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ['“', '”'],
  ['‘', '’'],
]);
const OPERATOR = /\s*(!=|\^=|>=|<=|==?|>|<)/y;
const BARE_KEY = /(?:(?!!=|\^=)[^\s=<>])+/y;
const BARE_VALUE = /\S+/y;
const SPACE = /[\s\u200b]*/y;

class Reader {
  at = 0;
  constructor(readonly text: string) {}

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match?.at(-1);
  }

  /** Inside quotes, a backslash keeps the next quote or backslash as it is. */
  quoted(): string | undefined {
    const start = this.at;
    const closing = CLOSING_QUOTES.get(this.text.charAt(start));
    if (!closing) return undefined;
    let content = '';
    for (this.at++; this.at < this.text.length; this.at++) {
      const character = this.text.charAt(this.at);
      if (character === closing) {
        this.at++;
        return content;
      }
      const escapes = character === '\\' && [closing, '\\'].includes(this.text.charAt(this.at + 1));
      content += escapes ? this.text.charAt(++this.at) : character;
    }
    throw new InputError(`The quote at position ${start + 1} is never closed.`);
  }
}

function readTerm(reader: Reader): Term {
  const position = reader.at + 1;
  const negated = reader.take(/!(?!=)/y) !== undefined;
  const quoted = reader.quoted();
  const word = quoted ?? reader.take(BARE_KEY);
  if (!word)
    throw new InputError(`An attribute’s name is missing at position ${position}. Write it like Key=value.`);
  const key = (quoted === undefined && KEY_ALIASES.get(word)) || word;
  const operator = reader.take(OPERATOR)?.replace('==', '=') as Operator | undefined;
  if (negated && operator)
    throw new InputError(
      `“!${word}” means that the attribute is absent, and takes no value. For a different value, write ${word}!=value.`,
    );
  if (negated) return { key, operator: '!', value: '' };
  if (!operator) return { key: '', operator: 'word', value: word };
  // In `A= B=1` the value is missing; in `A = 1` it only stands apart.
  const spaced = reader.take(/\s+(?![^\s"'“‘]*[=<>])/y) !== undefined;
  const value =
    reader.quoted() ??
    (spaced || /\S/.test(reader.text.charAt(reader.at)) ? reader.take(BARE_VALUE) : undefined);
  if (!value && operator !== '^=')
    throw new InputError(
      `“${word}${operator}” needs a value. To find objects without the attribute, write !${word}.`,
    );
  return { key, operator, value: value ?? '' };
}

/** Reads `Key=v Key!=v Key^=prefix !Key N>1 word`. Spaces mean AND, and quotes hold spaces. */
export function parseTerms(text: string): Term[] {
  if (text.length > MAX_QUERY_CHARACTERS)
    throw new InputError(`A query may have ${MAX_QUERY_CHARACTERS} characters.`);
  const reader = new Reader(text);
  const terms: Term[] = [];
  for (reader.take(SPACE); reader.at < text.length; reader.take(SPACE)) {
    if (terms.push(readTerm(reader)) > MAX_CONDITIONS)
      throw new InputError(`A query may have ${MAX_CONDITIONS} conditions.`);
  }
  return terms;
}

/** Reads a query as a node can answer it: a bare word starts a file name. */
export const parseQuery = (text: string): Condition[] =>
  parseTerms(text).map((term) =>
    term.operator === 'word' ? { ...term, key: 'FileName', operator: '^=' } : term,
  );

const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
const word = (text: string): string => (/^[^\s\u200b"'“‘!=<>^]+$/.test(text) ? text : quote(text));

function printKey(key: string): string {
  if (KEY_ALIASES.has(key)) return quote(key);
  return [...KEY_ALIASES].find(([, full]) => full === key && full.startsWith('$'))?.[0] ?? word(key);
}

/** Text that `parseTerms` reads back as the same terms. */
export const printQuery = (terms: readonly Term[]): string =>
  terms
    .map(({ key, operator, value }) => {
      if (operator === '!') return `!${printKey(key)}`;
      return operator === 'word' ? word(value) : printKey(key) + operator + word(value);
    })
    .join(' ');
