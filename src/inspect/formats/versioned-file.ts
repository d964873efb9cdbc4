import type { JsonValue } from '@bufbuild/protobuf';
import * as v from 'valibot';
import { cleanDocument, decodeTextFile, InputError } from '../../lib/input.ts';
import { type Mistake, withLines } from '../../lib/json-mistakes.ts';
import { shapeMistake } from '../../lib/shape-mistakes.ts';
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

export interface JsonFile {
  json: JsonValue;
  /** With every line where it is in the file. */
  text: string;
}

/** Checks a value against a schema. The error names the first place that is wrong, and never quotes a value. */
export function checkShape<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  throw new InputError(`This is not ${what}: ${shapeMistake(result.issues[0]).cause}`);
}

export function readJsonFile({ what, maxBytes }: FileFormat<v.GenericSchema>, input: Input): JsonFile {
  if (input.length > maxBytes)
    throw new InputError(`The file has ${input.length} bytes; ${what} may have ${maxBytes / 2 ** 20} MiB.`);
  const whole = typeof input === 'string' ? input : decodeTextFile(input);
  const cleaned = cleanDocument(whole);
  if (!cleaned) throw new InputError(`This is not ${what}: the file is empty.`);
  const text = whole.slice(0, whole.indexOf(cleaned)).replace(/./g, ' ') + cleaned;
  return { json: parseJson(text, maxBytes), text };
}

export const refusal = ({ text }: JsonFile, mistakes: readonly Mistake[]): InputError =>
  new InputError(withLines(text, mistakes).join('\n'));

export function checkVersioned<Schema extends v.GenericSchema>(
  { name, version, what, schema }: FileFormat<Schema>,
  file: JsonFile,
): { version: number; content: v.InferOutput<Schema> } {
  const { format, version: written, ...content } = isJsonObject(file.json) ? file.json : {};
  const wrong = (key: string, wanted: string): InputError =>
    refusal(file, [{ path: [key], cause: `This is not ${what}: its “${key}” is not ${wanted}.` }]);
  if (format !== name) throw wrong('format', `“${name}”`);
  if (typeof written === 'number' && written > version)
    throw new InputError(
      `This file has format version ${written}, and this release reads up to ${version}. Update NeoFS Explorer.`,
    );
  if (typeof written !== 'number' || !Number.isInteger(written) || written < 1)
    throw wrong('version', `the number ${version}`);
  const result = v.safeParse(schema, content);
  if (!result.success) throw refusal(file, result.issues.map(shapeMistake));
  return { version: written, content: result.output };
}

export function writeVersionedFile(
  { name, version }: Pick<FileFormat<v.GenericSchema>, 'name' | 'version'>,
  content: object,
): string {
  return `${JSON.stringify({ format: name, version, ...content }, null, 2)}\n`;
}
