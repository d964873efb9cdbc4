import * as v from 'valibot';
import { InputError } from '../../lib/input.ts';
import {
  type JsonPath,
  type Mistake,
  repeatedKeys,
  syntaxMistake,
  withLines,
} from '../../lib/json-mistakes.ts';
import { didYouMean, nearest } from '../../lib/nearest.ts';
import { pathOf, shapeMistake } from '../../lib/shape-mistakes.ts';

/** An object's schema has entries, and an optional value's wraps another. */
type Shape = v.GenericSchema & { entries?: Record<string, Shape>; wrapped?: Shape };

function unknownKeysIn(given: unknown, schema: Shape, within: JsonPath): Mistake[] {
  const { entries } = schema.wrapped ?? schema;
  if (!entries || typeof given !== 'object') return [];
  return Object.entries(given ?? {}).flatMap(([key, value]) => {
    const path = [...within, key];
    if (Object.hasOwn(entries, key)) return unknownKeysIn(value, entries[key] as Shape, path);
    if (path.join() === 'version') return [];
    const meant = didYouMean(nearest(key, Object.keys(entries), true));
    return { path, cause: `config.json has the unknown key “${path.join('.').slice(0, 60)}”.${meant}` };
  });
}

/** The checks of a value have words of their own. */
const mistakeOf = (issue: v.GenericIssue): Mistake =>
  issue.kind === 'schema'
    ? shapeMistake(issue)
    : { path: pathOf(issue), cause: `${v.getDotPath(issue)}: ${issue.message}.` };

/** Throws what makes the file useless, and returns a sentence about each key that is ignored. Each names its line. */
export function reviewConfig(
  text: string,
  json: unknown,
  schema: Shape,
  issues: readonly v.GenericIssue[] = [],
): string[] | undefined {
  if (json === undefined) throw new InputError(syntaxMistake(text));
  const ignored = [...unknownKeysIn(json, schema, []), ...repeatedKeys(text)];
  if (issues.length > 0)
    throw new InputError(withLines(text, [...issues.map(mistakeOf), ...ignored]).join(' '));
  return ignored.length > 0 ? withLines(text, ignored) : undefined;
}
