import { InputError } from '../../lib/input.ts';
import type { Capabilities } from '../capabilities.ts';

/** One key and value of an object or a container. */
export interface Attribute {
  key: string;
  value: string;
}

export type SystemName =
  'EXPIRATION_EPOCH' | 'ASSOCIATE' | 'NONCE' | 'NAME' | 'ZONE' | 'LOCK_UNTIL' | 'DISABLE_HOMOMORPHIC_HASHING';

const SYSTEM_PREFIXES = ['__NEOFS__', '__SYSTEM__', '__FROSTFS__'];

export const attributeValue = (attributes: readonly Attribute[], key: string): string | undefined =>
  attributes.find((attribute) => attribute.key === key)?.value;

/** The key under which this network writes a system attribute. */
export const systemKey = ({ flavour }: Pick<Capabilities, 'flavour'>, name: SystemName): string =>
  (flavour === 'frostfs' ? '__SYSTEM__' : '__NEOFS__') + name;

/** Reads a system attribute under any prefix that a network has used. */
export const systemValue = (attributes: readonly Attribute[], name: SystemName): string | undefined =>
  attributes.find(({ key }) => SYSTEM_PREFIXES.some((prefix) => key === prefix + name))?.value;

export const isSystemKey = (key: string): boolean => SYSTEM_PREFIXES.some((prefix) => key.startsWith(prefix));

export const unixNow = (): number => Math.floor(Date.now() / 1000);

/** Adds each default whose key is not there yet. */
export const withDefaults = (
  attributes: readonly Attribute[],
  defaults: readonly Attribute[],
): Attribute[] => [
  ...attributes,
  ...defaults.filter(({ key }) => attributeValue(attributes, key) === undefined),
];

/** Refuses what a node would refuse, and text that UTF-8 cannot carry. */
export function checkAttributes(attributes: readonly Attribute[]): void {
  const seen = new Set<string>();
  for (const { key, value } of attributes) {
    if (!key) throw new InputError(`The attribute with the value “${value}” has no key.`);
    if (!value) throw new InputError(`The attribute “${key}” has no value. Give it one or remove it.`);
    if (seen.has(key))
      throw new InputError(`The attribute “${key}” is there twice. Each key may appear once.`);
    if (`${key} ${value}`.includes('\0')) throw new InputError(`The attribute “${key}” holds a zero byte.`);
    if (/\p{Surrogate}/u.test(`${key} ${value}`))
      throw new InputError(`The attribute “${key}” is not valid Unicode.`);
    seen.add(key);
  }
}

/** Milliseconds for the text of a `Timestamp` attribute; undefined unless it is a whole number of seconds. */
export const timestampMs = (text: string | undefined): number | undefined =>
  text && /^\d{1,16}$/.test(text) ? Number(text) * 1000 : undefined;

export const createdAt = (attributes: readonly Attribute[]): number | undefined =>
  timestampMs(attributeValue(attributes, 'Timestamp'));
