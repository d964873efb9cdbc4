import { lookup } from 'mrmime';
import { statedType } from './kinds.ts';

/** The media type that a name suggests. */
export function typeOfName(name: string): string | undefined {
  // The table of types is a plain object, which also answers to names such as "constructor".
  const guessed: unknown = name.includes('.') ? lookup(name) : undefined;
  return typeof guessed === 'string' ? guessed : undefined;
}

/** The stored type without its parameters. Where it says nothing, the name is asked. */
export const mediaTypeOf = (name: string, contentType?: string): string =>
  statedType(contentType) ?? typeOfName(name) ?? 'application/octet-stream';
