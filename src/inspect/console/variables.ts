import { randomBytes } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { toBase58 } from '../../neofs/messages/ids.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';

/** `{{name}}`, or a number with an offset such as `{{epoch+5}}`. An empty `{{}}` stands for two opening braces. */
const VARIABLE = /\{\{(?:\s*([A-Za-z_]\w*)\s*([+-]\s*\d+)?\s*)?\}\}/g;

export const BUILT_IN_VARIABLES = {
  account: 'the account’s address',
  other: 'the second key’s address',
  epoch: 'the current epoch; {{epoch+5}} adds to it',
  now: 'Unix seconds; {{now+60}} adds to them',
  randomId: 'an ID that nothing has',
  uuid: 'a new UUID',
};

export type Variables = Record<string, string>;

export function mapStrings<T>(value: T, change: (text: string) => string): T {
  if (typeof value === 'string') return change(value) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => mapStrings(item, change)) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, change)])) as T;
}

/** Keeps braces in data from being read as variables. */
export const escapeVariables = <T>(value: T): T => mapStrings(value, (text) => text.replaceAll('{{', '{{}}'));

/** Replaces the variables that have a value here, and leaves the rest. */
export const withValues = <T>(value: T, variables: Variables): T =>
  mapStrings(value, (text) =>
    text.replace(VARIABLE, (whole, name?: string, offset?: string) =>
      name && !offset && Object.hasOwn(variables, name) ? (variables[name] as string) : whole,
    ),
  );

/** Puts variables in place of the IDs and addresses that they hold. Of two with one value, the later is taken. */
export function withNames<T>(value: T, variables: Variables): T {
  const names = new Map(Object.entries(variables).map(([name, id]) => [id, `{{${name}}}`]));
  return mapStrings(value, (text) => text.replace(/\b\w{32,44}\b/g, (id) => names.get(id) ?? id));
}

const namesIn = (value: unknown): string[] => [
  ...new Set([...JSON.stringify(value).matchAll(VARIABLE)].flatMap(([, name]) => name ?? [])),
];

/** The variables that a value uses and that are neither built in nor among `known`. */
export const unsetVariables = (value: unknown, known: Variables): string[] =>
  namesIn(value).filter((name) => !Object.hasOwn(known, name) && !Object.hasOwn(BUILT_IN_VARIABLES, name));

export interface VariableScope {
  client: NeoFSClient;
  other: { address: string };
  variables: Variables;
  signal?: AbortSignal;
}

/** Replaces the variables in every string of a value. */
export async function withVariables<T>(
  value: T,
  { client, other, variables, signal }: VariableScope,
): Promise<T> {
  const [unset] = unsetVariables(value, variables);
  if (unset) throw new InputError(`The variable {{${unset}}} has no value.`);
  const epoch = namesIn(value).includes('epoch') && (await getNetworkInfo(client, { signal })).epoch;
  const valueOf = (name: string): string =>
    ({
      account: client.account,
      other: other.address,
      epoch: String(epoch),
      now: String(unixNow()),
      randomId: toBase58(randomBytes(32)),
      uuid: crypto.randomUUID() as string,
      ...variables,
    })[name] as string;
  return mapStrings(value, (text) =>
    text.replace(VARIABLE, (_, name?: string, offset?: string) => {
      if (!name) return '{{';
      const found = valueOf(name);
      if (!offset) return found;
      if (!/^\d+$/.test(found))
        throw new InputError(`The variable {{${name}}} is not a number, so nothing can be added.`);
      return String(BigInt(found) + BigInt(offset.replace(/[\s+]/g, '')));
    }),
  );
}
