import { InputError } from '../../lib/input.ts';

export interface Token {
  kind: 'word' | 'number' | 'string' | 'symbol' | 'end';
  /** A string's text is what stands between its quotes. Nodes keep escapes undecoded, and so do we. */
  text: string;
  start: number;
  end: number;
}

/** A mistake in a policy's text, from `start` up to `end`. */
export class PolicyError extends InputError {
  readonly start: number;
  readonly end: number;

  constructor(message: string, { start, end }: Pick<Token, 'start' | 'end'>) {
    super(message);
    this.start = start;
    this.end = end;
  }
}

export const MAX_POLICY_LENGTH = 32_768;

/** Editors and chats turn straight quotes into those of their language. These are the marks that may close each. */
const CLOSING_QUOTE: Record<string, string> = {
  '"': '"',
  "'": "'",
  '“': '”',
  '”': '”',
  '„': '“”',
  '‘': '’',
  '‚': '‘’',
  '«': '»',
  '»': '«',
};
const ESCAPE = /^\\(?:['"\\/bfnrt]|u[0-9a-fA-F]{4})/;
const OPERATOR_HINT = 'Compare with EQ, NE, GT, GE, LT or LE, and join with AND or OR.';

export const holdsBare = (text: string, quote: string): boolean => text.replace(/\\./gs, '').includes(quote);

function readString(source: string, start: number, closing: string): Token {
  for (let at = start + 1; at < source.length && source.charAt(at) >= ' '; at++) {
    if (closing.includes(source.charAt(at))) {
      const token: Token = { kind: 'string', text: source.slice(start + 1, at), start, end: at + 1 };
      if (holdsBare(token.text, '"') && holdsBare(token.text, "'"))
        throw new PolicyError('Quoted text cannot hold both kinds of quote.', token);
      return token;
    }
    if (source[at] !== '\\') continue;
    const escape = ESCAPE.exec(source.slice(at, at + 6))?.[0];
    if (!escape)
      throw new PolicyError('A backslash must start an escape, such as \\\\ or \\".', {
        start: at,
        end: at + 1,
      });
    at += escape.length - 1;
  }
  throw new PolicyError('This quote is not closed on its line.', { start, end: start + 1 });
}

/** Splits a policy's text. The last token is always `end`. */
export function tokenize(source: string): Token[] {
  if (source.length > MAX_POLICY_LENGTH) {
    const rest = { start: MAX_POLICY_LENGTH, end: source.length };
    throw new PolicyError(`A policy has at most ${MAX_POLICY_LENGTH} characters.`, rest);
  }
  const tokens: Token[] = [];
  const next = /[\s\p{Cf}]*(?:([A-Za-z_][\w\p{Cf}]*)|(\d[\d\p{Cf}]*)|([*()@/])|(.)|$)/suy;
  for (;;) {
    const [, word, number, symbol, other] = next.exec(source) ?? [];
    const text = word ?? number ?? symbol ?? other ?? '';
    const place = { start: next.lastIndex - text.length, end: next.lastIndex };
    if (!text) return [...tokens, { kind: 'end', text, ...place }];
    if (!other) {
      tokens.push({
        kind: word ? 'word' : number ? 'number' : 'symbol',
        text: text.replace(/\p{Cf}/gu, ''),
        ...place,
      });
      continue;
    }
    const closing = CLOSING_QUOTE[other];
    if (!closing) {
      const hint = /[=<>!&|]/.test(other) ? OPERATOR_HINT : 'Put text that holds it in quotes.';
      throw new PolicyError(`“${other}” cannot stand here. ${hint}`, place);
    }
    const string = readString(source, place.start, closing);
    tokens.push(string);
    next.lastIndex = string.end;
  }
}

/** Walks tokens. A keyword may be in any letter case; names and values keep theirs. */
export class TokenReader {
  #index = 0;

  constructor(private readonly tokens: Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.#index + ahead, this.tokens.length - 1)] as Token;
  }

  take(): Token {
    const token = this.peek();
    this.#index++;
    return token;
  }

  sees(keyword: string, ahead = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind !== 'string' && text.toUpperCase() === keyword;
  }

  accept(keyword: string): Token | undefined {
    return this.sees(keyword) ? this.take() : undefined;
  }

  expect(keyword: string, wanted = keyword): Token {
    return this.accept(keyword) ?? this.fail(wanted);
  }

  fail(wanted: string): never {
    const token = this.peek();
    const found = token.kind === 'end' ? 'the text ends' : `found “${token.text.slice(0, 40)}”`;
    throw new PolicyError(`Expected ${wanted}, but ${found}.`, token);
  }
}
