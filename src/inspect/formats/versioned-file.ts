import type { JsonValue } from '@bufbuild/protobuf';
import * as v from 'valibot';
import { cleanDocument, decodeTextFile, InputError } from '../../lib/input.ts';
import { type Input, isJsonObject, parseJson } from './formats.ts';

export interface FileFormat<Schema extends v.GenericSchema> {
  /** The value of the file's `format` key. */
  name: string;
  /** The newest. `schema` must take every earlier one too. */
  version: number;
  /** What errors call the file, such as "a collection". */
  what: string;
  maxBytes: number;
  schema: Schema;
}

/** Checks a value against a schema. The error names the first place that is wrong, and never quotes a value. */
export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  let problem = issue.kind === 'schema' ? `should be ${issue.expected}` : 'is not valid';
  if (issue.kind === 'validation' && issue.expected) problem = `should be ${issue.expected}`;
  if (issue.received === 'undefined') problem = 'is missing';
  if (issue.expected === 'never') problem = 'is not a known key';
  throw new InputError(`This is not ${what}: ${v.getDotPath(issue) ?? 'it'} ${problem}.`);
}

export function readJsonFile({ what, maxBytes }: FileFormat<v.GenericSchema>, input: Input): JsonValue {
  if (input.length > maxBytes)
    throw new InputError(`The file has ${input.length} bytes; ${what} may have ${maxBytes / 2 ** 20} MiB.`);
  const text = cleanDocument(typeof input === 'string' ? input : decodeTextFile(input));
  if (!text) throw new InputError(`This is not ${what}: the file is empty.`);
  return parseJson(text, maxBytes);
}

export function checkVersioned<Schema extends v.GenericSchema>(
  { name, version, what, schema }: FileFormat<Schema>,
  json: JsonValue,
): { version: number; content: v.InferOutput<Schema> } {
  const { format, version: written, ...content } = isJsonObject(json) ? json : {};
  if (format !== name) throw new InputError(`This is not ${what}: its “format” is not “${name}”.`);
  if (typeof written === 'number' && written > version)
    throw new InputError(
      `This file has format version ${written}, and this release reads up to ${version}. Update NeoFS Explorer.`,
    );
  if (typeof written !== 'number' || !Number.isInteger(written) || written < 1)
    throw new InputError(`This is not ${what}: its “version” is not ${version}.`);
  return { version: written, content: checkShape(schema, content, what) };
}

export function writeVersionedFile(
  { name, version }: Pick<FileFormat<v.GenericSchema>, 'name' | 'version'>,
  content: object,
): string {
  return `${JSON.stringify({ format: name, version, ...content }, null, 2)}\n`;
}
