import { cleanPasted, InputError } from '../lib/input.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import { messageOf } from '../neofs/errors.ts';
import type { Attribute } from '../neofs/messages/attributes.ts';
import { parseId, parseOwner } from '../neofs/messages/ids.ts';
import { type Keyed, placeKeys } from './stray-keys.ts';
import { wrong } from './wrong.ts';

/* The checks at the library's boundary. Its callers may have no types, so each error names the argument. */

/** Returns the value in the form that the code behind the boundary takes, or throws. `name` is its path. */
export interface Rule {
  (value: unknown, name: string): unknown;
  /** All the keys that the value may have, if it is a `shape`. */
  keys?: readonly string[];
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);

/** Applies one rule to each argument of a call, in order. */
export function checked<Args extends unknown[]>(call: string, args: Args, rules: Record<string, Rule>): Args {
  const entries = Object.entries(rules);
  const keyed = entries.map(([name, { keys }], index): Keyed | undefined => {
    const value = args[index] ?? undefined;
    return keys && (value === undefined || isObject(value)) ? { name, keys, value } : undefined;
  });
  const account = (args[0] as Partial<NeoFSClient> | undefined)?.account;
  placeKeys(
    call,
    keyed.filter((each) => each !== undefined),
    account,
  );
  return entries.map(([name, rule], index) =>
    rule(keyed[index]?.value ?? args[index], `${call}: ${name}`),
  ) as Args;
}

/** The same for a call that takes a client first and options last. `rules` may end in its own rule for those. */
export function checkedCall<Args extends unknown[]>(
  call: string,
  args: Args,
  rules: Record<string, Rule> = {},
): Args {
  return checked(call, args, { client, ...rules, options: rules.options ?? optionsWith({}) });
}

export const satisfying =
  (expected: string, test: (value: unknown) => boolean): Rule =>
  (value, name) => {
    if (!test(value)) throw wrong(value, name, expected);
    return value;
  };

export const optional = (rule: Rule): Rule =>
  Object.assign(
    (value: unknown, name: string) => (value === undefined || value === null ? undefined : rule(value, name)),
    { keys: rule.keys },
  );

/** Fields without a rule pass as they are. */
export const fields =
  (rules: Record<string, Rule>): Rule =>
  (value, name) => {
    if (!isObject(value)) throw wrong(value, name, 'an object');
    let result = value;
    for (const [key, rule] of Object.entries(rules)) {
      const field = rule(value[key], `${name}.${key}`);
      if (field !== value[key]) result = { ...result, [key]: field };
    }
    return result;
  };

/** An argument whose keys are all known: those with a rule, and the `others`, which pass as they are. */
export const shape = (rules: Record<string, Rule>, others = ''): Rule =>
  Object.assign(fields(rules), { keys: [...Object.keys(rules), ...(others.match(/\w+/g) ?? [])] });

/** The same for an object inside an argument. */
export const inner =
  (rule: Rule): Rule =>
  (value, name) => {
    const [call = '', path = ''] = name.split(': ');
    return checked(call, [value], { [path]: rule })[0];
  };

export const listOf =
  (rule: Rule): Rule =>
  (value, name) => {
    if (!Array.isArray(value)) throw wrong(value, name, 'an array');
    return value.map((item, index) => rule(item, `${name}[${index}]`));
  };

export const oneOf =
  (choices: readonly unknown[]): Rule =>
  (value, name) => {
    if (choices.includes(value)) return value;
    throw new InputError(`${name} must be one of ${choices.map((each) => JSON.stringify(each)).join(', ')}.`);
  };

/** Reads a string, and puts the argument's name before the parser's complaint. */
export const parsed =
  (parse: (text: string) => unknown): Rule =>
  (value, name) => {
    const given = text(value, name) as string;
    try {
      return parse(given);
    } catch (cause) {
      throw new InputError(`${name}: ${messageOf(cause)}`, { cause });
    }
  };

export const text: Rule = (...args) => satisfying('a string', (value) => typeof value === 'string')(...args);
export const object: Rule = (...args) => fields({})(...args);
export const bytes: Rule = (...args) =>
  satisfying('a Uint8Array', (value) => ArrayBuffer.isView(value))(...args);
export const callback: Rule = (...args) =>
  satisfying('a function', (value) => typeof value === 'function')(...args);

export const id: Rule = (...args) => parsed(parseId)(...args);
export const owner: Rule = (...args) => parsed(parseOwner)(...args);
export const address: Rule = /* @__PURE__ */ shape({ containerId: id, objectId: id });

export const count: Rule = (value, name) => {
  if (typeof value !== 'number') throw wrong(value, name, 'a number');
  if (value >= 0) return value;
  throw new InputError(`${name} must be 0 or more, but is ${value}.`);
};

/** A 64-bit value, which may also come as a number or in digits. */
export const whole: Rule = (value, name) => {
  if (!['bigint', 'number', 'string'].includes(typeof value)) throw wrong(value, name, 'a bigint');
  if (/^\d{1,20}$/.test(String(value))) return BigInt(value as bigint);
  throw new InputError(`${name} must be a whole number, 0 or more.`);
};

export const client: Rule = (...args) =>
  satisfying(
    'what connect() resolves to',
    (value) => typeof (value as NeoFSClient | undefined)?.unary === 'function',
  )(...args);

export const signer: Rule = (...args) => fields({ address: text, sign: callback })(...args);

const signal: Rule = (value, name) =>
  satisfying('an AbortSignal', (given) => given instanceof AbortSignal)(value, name);

/** The last argument of a call: its `signal`, and any options of its own. */
export const optionsWith = (rules: Record<string, Rule>, others?: string): Rule =>
  optional(shape({ signal: optional(signal), ...rules }, others));

export const url: Rule = (...args) =>
  parsed((given) => {
    const cleaned = cleanPasted(given);
    // In a page, a URL may be relative to it.
    if (/^https?:\/\//i.test(cleaned) || ('location' in globalThis && !/^[\w.+-]+:/.test(cleaned)))
      return cleaned;
    throw new InputError('It must be an http:// or https:// URL.');
  })(...args);

/** Attributes as a list, or as an object of values by key. */
export type Attributes = readonly Attribute[] | Readonly<Record<string, string>>;

export const attributes: Rule = (...args) => attributesOf(text)(...args);

export const attributesOf =
  (rule: Rule): Rule =>
  (value, name) => {
    if (Array.isArray(value)) return listOf(fields({ key: text, value: rule }))(value, name);
    if (!isObject(value)) throw wrong(value, name, 'an array or an object');
    const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value);
    return entries.map(([key, each]) => ({ key, value: rule(each, `${name}.${key}`) }));
  };

/** The bytes of a file. A string is stored as UTF-8. */
export type Content = Blob | string | ArrayBuffer | ArrayBufferView;

export const content: Rule = (value, name) => {
  if (typeof value === 'string' || value instanceof ArrayBuffer || ArrayBuffer.isView(value))
    return new Blob([value as string | ArrayBuffer]);
  if (typeof (value as Blob | undefined)?.stream === 'function') return value;
  throw wrong(value, name, 'a Blob, a string or bytes');
};
