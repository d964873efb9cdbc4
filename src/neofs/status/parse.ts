import { cleanPasted, InputError } from '../../lib/input.ts';
import { allStatuses, type Flavour } from './describe.ts';

const MAX_CODE = 0xffffffff;
const MAX_CHARACTERS = 20_000;
const NUMBER = String.raw`(0x[\da-f]+|\d+)`;
const ALONE = new RegExp(`^${NUMBER}$`, 'i');
/** `code = 2049`, `"code": 2049` or `Status 2049`. The numbers of HTTP, gRPC and a shell are no NeoFS statuses. */
const LABELLED = new RegExp(
  String.raw`(?<!(?:http|grpc|exit)[ _-]?(?:status[ _]?)?)(?:code|status)["'\\]{0,2} ?[=:]? ?["']?${NUMBER}\b`,
  'gi',
);
const LEADING = /^(\d+)(?::| [A-Z])/;

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');

/** A name is looked for inside a line only if it has several words: "locked" and "internal" turn up anywhere. */
function codeNamedIn(text: string, flavour: Flavour): number | undefined {
  const line = letters(text);
  const named = allStatuses(flavour).toSorted((a, b) => Number(b.name?.length) - Number(a.name?.length));
  return named.find(({ name = '' }) =>
    name.includes('_') ? line.includes(letters(name)) : line === letters(name),
  )?.code;
}

/** Takes a number, hex, a name in any spelling, or a line of a log. Statuses nest from the outside in, so the last counts. */
export function parseStatusCode(pasted: string, flavour: Flavour): number {
  if (pasted.length > MAX_CHARACTERS)
    throw new InputError('That is too long. Paste only the line with the error.');
  const text = cleanPasted(pasted.normalize('NFKC')).replace(/\s+/g, ' ');
  const digits =
    ALONE.exec(text.replace(/[ ,]/g, ''))?.[1] ??
    [...text.matchAll(LABELLED)].at(-1)?.[1] ??
    LEADING.exec(text)?.[1];
  const code = digits ? Number(digits) : codeNamedIn(text, flavour);
  if (code === undefined)
    throw new InputError('Give a number such as 2048, or a name such as ACCESS_DENIED.');
  if (code > MAX_CODE) throw new InputError(`A status code has 32 bits, so it is at most ${MAX_CODE}.`);
  return code;
}

/** The codes whose name, title or number holds the text, for someone who is still typing. */
export function statusesMatching(text: string, flavour: Flavour): number[] {
  const part = text.toLowerCase().replace(/[\s_-]/g, '');
  return allStatuses(flavour)
    .filter(({ code, name = '', title }) =>
      [String(code), letters(name), letters(title)].some((each) => each.includes(part)),
    )
    .map(({ code }) => code);
}
