import * as v from 'valibot';
import { isJsonObject, parseJson } from '../../inspect/formats/formats.ts';
import { InputError } from '../../lib/input.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';

const oneWildcard = v.pipe(
  v.string(),
  v.trim(),
  v.nonEmpty('It is empty'),
  v.check((text) => text.split('*').length <= 2, 'It may hold only one *'),
);
const method = v.pipe(
  v.string(),
  v.trim(),
  v.toUpperCase(),
  v.picklist(['GET', 'PUT', 'POST', 'DELETE', 'HEAD']),
);

/** The contract wants all four lists in every rule, so those that may be empty are filled in. */
const CorsRules = v.array(
  v.looseObject({
    AllowedMethods: v.pipe(v.array(method), v.nonEmpty('Name at least one method')),
    AllowedOrigins: v.pipe(v.array(oneWildcard), v.nonEmpty('Name at least one origin')),
    AllowedHeaders: v.optional(v.array(oneWildcard), []),
    ExposeHeaders: v.optional(v.array(v.pipe(v.string(), v.nonEmpty('It is empty'))), []),
    MaxAgeSeconds: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(0))),
  }),
  'CORS is a list of rules, in [ and ]',
);

/** The attribute's value, checked as the chain would check it: a refusal there costs a wait and says little. */
export function corsValue(text: string): string {
  const { success, output, issues } = v.safeParse(CorsRules, parseJson(text));
  if (success) return JSON.stringify(output);
  const [rule, field] = issues[0].path?.map(({ key }) => key as string | number) ?? [];
  const place = rule === undefined ? '' : `Rule ${Number(rule) + 1}${field ? `, ${field}` : ''}: `;
  throw new InputError(
    `${place}${issues[0].received === 'undefined' ? 'it is missing' : issues[0].message}.`,
  );
}

export function jsonObjectValue(text: string): string {
  if (!isJsonObject(parseJson(text))) throw new InputError('The value must be a JSON object, in { and }.');
  return text.trim();
}

/** Undefined when the stored text is not an object of strings. */
export function readTags(value: string): Attribute[] | undefined {
  try {
    const entries = Object.entries(parseJson(jsonObjectValue(value)) as object);
    return entries.every(([, text]) => typeof text === 'string')
      ? entries.map(([key, text]) => ({ key, value: text as string }))
      : undefined;
  } catch {
    return undefined;
  }
}

/** Reads `key=value` lines. */
export function tagsValue(text: string): string {
  const tags = new Map<string, string>();
  for (const [index, line] of text.split('\n').entries()) {
    if (!line.trim()) continue;
    const [key = '', value = ''] = line.split(/=(.*)/s).map((part) => part.trim());
    if (!key || !value) throw new InputError(`Line ${index + 1} needs a name, “=” and a value.`);
    if (tags.has(key)) throw new InputError(`The tag “${key}” is there twice.`);
    tags.set(key, value);
  }
  if (tags.size === 0) throw new InputError('Give at least one tag, or remove the attribute.');
  return JSON.stringify(Object.fromEntries(tags));
}

/** `local` is a date and time in the reader's zone. A lock can only grow. */
export function lockValue(local: string, current: string | undefined, now = Date.now()): string {
  const until = new Date(local).getTime();
  if (Number.isNaN(until)) throw new InputError('Choose a date and a time.');
  if (until <= now) throw new InputError('Choose a time in the future.');
  if (until <= Number(current ?? 0) * 1000)
    throw new InputError('A lock can only be made longer. Choose a later time.');
  return String(Math.floor(until / 1000));
}
