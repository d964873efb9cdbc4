import { create } from '@bufbuild/protobuf';
import { fromHex } from '../../lib/bytes.ts';
import { cleanPasted, InputError, tryInput } from '../../lib/input.ts';
import { mendText, oddityOf, withoutInvisible } from '../../lib/odd-text.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  EACLRecord_FilterSchema,
  type EACLRecord_Target,
  EACLRecord_TargetSchema,
  HeaderType,
  MatchType,
  Operation,
  Role,
} from '../gen/acl/types_pb.ts';
import { ownerBytes } from '../messages/ids.ts';
import { OPERATIONS } from './basic.ts';
import { isNumeric } from './conditions.ts';
import { decimalOf } from './decide.ts';
import { accountsOf, accountsTarget, MAX_RULES, roleTarget, ruleKey, rulesFor } from './rules.ts';

/* The language of `neofs-cli acl extended create`: `deny put obj:$Object:payloadLength>4096 others`. */

const SIGNS = new Map([
  [MatchType.STRING_EQUAL, '='],
  [MatchType.STRING_NOT_EQUAL, '!='],
  [MatchType.NUM_GT, '>'],
  [MatchType.NUM_GE, '>='],
  [MatchType.NUM_LT, '<'],
  [MatchType.NUM_LE, '<='],
]);
const ROLES = new Map([
  ['user', Role.USER],
  ['others', Role.OTHERS],
  ['system', Role.SYSTEM],
]);
const MAX_LINE_LENGTH = 100_000;
const PIECE =
  /(\s+)|'([^']*)'|[‘‚]([^‘’]*)[‘’]|["“”„]((?:[^"“”\\]|\\.)*)["“”]|\\(.)|(«[^«»:]*»|«|[^\s'‘‚"“”„«\\]+)/suy;
const ODD_SPACE = /[^\S\t\n\v\f\r ]/g;

/** A warning for each key or value that holds what an editor or a web page may have put in. */
export const oddConditions = (records: readonly EACLRecord[]): string[] =>
  records.flatMap(({ filters }) =>
    filters.flatMap(({ key, value }) => [key, value].flatMap((text) => oddityOf(text) ?? [])),
  );

export const mendConditions = (record: EACLRecord): EACLRecord => ({
  ...record,
  filters: record.filters.map((filter) => ({
    ...filter,
    key: mendText(filter.key),
    value: mendText(filter.value),
  })),
});

/**
 * Splits as a shell does. Curly quotes count as straight ones, since editors put them in. Where a no-break space
 * follows the first word, every space was replaced, so those inside quotes are mended too.
 */
function wordsOf(written: string): string[] {
  const line = /^\w+[^\S\t ]/.test(written) ? written.replace(ODD_SPACE, ' ') : written;
  const words: string[] = [];
  let open = false;
  for (PIECE.lastIndex = 0; PIECE.lastIndex < line.length;) {
    const piece = PIECE.exec(line);
    if (!piece) throw new InputError('A quote is not closed.');
    const [, space, straight, curly, double, escaped, plain] = piece;
    if (!open && plain?.startsWith('#')) break;
    if (!space)
      words.push(
        (open ? words.pop() : '') +
          (straight ?? curly ?? double?.replace(/\\(.)/gs, '$1') ?? escaped ?? plain ?? ''),
      );
    open = !space;
  }
  return words;
}

/** Reads addresses and hex public keys, parted by commas, semicolons or spaces, as a target holds them. */
export function parseAccounts(text: string): Uint8Array[] {
  return text
    .split(/[\s,;]+/)
    .map(cleanPasted)
    .filter(Boolean)
    .map((word) => {
      if (/^(0x)?0[23][0-9a-f]{64}$/i.test(word)) return fromHex(word.slice(-66));
      const { value, problem } = tryInput(() => ownerBytes(word));
      if (!value) throw new InputError(`“${word.slice(0, 70)}” is not an account. ${problem}`);
      return value;
    });
}

function parseFilter(headerType: HeaderType, text: string): EACLRecord_Filter {
  const [, key, sign, value = ''] =
    /^([^=]*?)([!<>]?=)(.*)$/s.exec(text) ??
    /^([^<]*)(<)(.*)$/s.exec(text) ??
    /^([^>]*)(>)(.*)$/s.exec(text) ??
    [];
  if (!key)
    throw new InputError(
      `Write the filter “${text}” as a key, then =, !=, >, >=, < or <=, then a value, with no spaces.`,
    );
  if (!value && sign !== '=') throw new InputError(`The filter “${text}” has no value.`);
  const matchType = value ? [...SIGNS].find(([, each]) => each === sign)?.[0] : MatchType.NOT_PRESENT;
  const compared = isNumeric(matchType ?? 0) ? mendText(value) : value;
  if (isNumeric(matchType ?? 0) && decimalOf(compared) === undefined)
    throw new InputError(`In “${text}”, “${value}” is not a whole number.`);
  return create(EACLRecord_FilterSchema, { headerType, key, matchType, value: compared });
}

export function parseOperation(word: string): Operation {
  const found = OPERATIONS.find(({ operation }) => Operation[operation] === word.toUpperCase());
  if (found) return found.operation;
  throw new InputError(
    `“${word}” is not an operation. Use get, head, put, delete, search, getrange or getrangehash.`,
  );
}

function parseLine(line: string): EACLRecord[] {
  if (line.length > MAX_LINE_LENGTH) throw new InputError(`It is longer than ${MAX_LINE_LENGTH} characters.`);
  // Only in a filter's key or value can an invisible character be meant.
  const [verb, operations, ...rest] = wordsOf(line)
    .map((word) =>
      /^(obj|req):/i.test(withoutInvisible(word))
        ? word.replace(/^[^:]*/, withoutInvisible)
        : withoutInvisible(word),
    )
    .filter(Boolean);
  if (verb === undefined) return [];
  if (!/^(allow|deny)$/i.test(verb))
    throw new InputError(`A rule starts with allow or deny, not “${verb.slice(0, 40)}”.`);
  if (!operations) throw new InputError('An operation must follow, such as get.');
  const filters: EACLRecord_Filter[] = [];
  const targets: EACLRecord_Target[] = [];
  for (const word of rest) {
    const [, name = '', argument = ''] = /^([^:]*):?(.*)$/s.exec(word) ?? [];
    const prefix = name.toLowerCase();
    const role = ROLES.get(prefix);
    if (prefix === 'obj' || prefix === 'req')
      filters.push(parseFilter(prefix === 'obj' ? HeaderType.OBJECT : HeaderType.REQUEST, argument));
    else if (role && !argument) targets.push(roleTarget(role));
    else if ((prefix === 'address' || prefix === 'pubkey') && /\w/.test(argument))
      targets.push(create(EACLRecord_TargetSchema, { keys: parseAccounts(argument) }));
    else
      throw new InputError(
        `“${word.slice(0, 70)}” is neither a filter (obj:Key=value, req:Key=value) nor a target (user, others, address:A,B).`,
      );
  }
  const action = verb.toLowerCase() === 'allow' ? Action.ALLOW : Action.DENY;
  return rulesFor(action, operations.split(',').map(parseOperation), targets, filters);
}

export function parseRuleText(text: string): EACLRecord[] {
  const records: EACLRecord[] = [];
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const { value, problem } = tryInput(() => parseLine(line.trim()));
    if (!value) throw new InputError(`Line ${index + 1}: ${problem}`);
    records.push(...value);
    if (records.length > MAX_RULES) throw new InputError(`A table may have at most ${MAX_RULES} rules.`);
  }
  return records;
}

const quoted = (word: string): string =>
  /[\s'‘‚"“”„«\\]/.test(word) ? `'${word.replaceAll("'", `'\\''`)}'` : word;

/** One record as a line. Not every record survives it: see `printRuleText`. */
export function ruleLine({ action, operation, filters, targets }: EACLRecord): string {
  return [
    action === Action.ALLOW ? 'allow' : 'deny',
    Operation[operation]?.toLowerCase() ?? String(operation),
    ...filters.map(({ headerType, key, matchType, value }) =>
      quoted(
        `${headerType === HeaderType.REQUEST ? 'req' : 'obj'}:${key}${SIGNS.get(matchType) ?? '='}${value}`,
      ),
    ),
    ...targets.map((target) => {
      const accounts = accountsOf(target);
      return accounts.length > 0 ? `address:${accounts.join()}` : (Role[target.role] ?? '').toLowerCase();
    }),
  ].join(' ');
}

/** Public keys become their addresses and comments are left out. A record that would come back otherwise changed is refused. */
export function printRuleText(records: readonly EACLRecord[]): string {
  const byAddress = (target: EACLRecord_Target): EACLRecord_Target =>
    target.keys.length > 0 && target.role !== Role.SYSTEM ? accountsTarget(accountsOf(target)) : target;
  return records
    .map((record, index) => {
      const line = ruleLine(record);
      const { value: same } = tryInput(
        () =>
          parseRuleText(line).map(ruleKey).join() ===
          ruleKey({ ...record, comment: '', targets: record.targets.map(byAddress) }),
      );
      if (!same) throw new InputError(`Rule text cannot express rule ${index + 1}. Use JSON or binary.`);
      return `${line}\n`;
    })
    .join('');
}
