import * as v from 'valibot';
import { closedObject } from '../../lib/shape-mistakes.ts';
import { CallSpecSchema, specWithoutTokens } from '../../inspect/console/call-spec.ts';
import type { Input } from '../../inspect/formats/formats.ts';
import {
  checkVersioned,
  readJsonFile,
  refusal,
  writeVersionedFile,
} from '../../inspect/formats/versioned-file.ts';
import type { ExportOptions } from '../../inspect/log/log-file.ts';
import { repeatedKeys, withLines } from '../../lib/json-mistakes.ts';
import { ExpectationSchema } from './expect.ts';
import { collectionMistakes, inEachCheck, methodMistakes } from './mistakes.ts';
import { NeedSchema } from './needs.ts';

export const MAX_CHECKS = 1000;
const MAX_WITHIN_SECONDS = 300;
/** Up to this version a collection could be saved with mistakes in it, so such a file opens with them. */
const LAST_LENIENT_VERSION = 2;
const MAX_NEEDS = 1000;
const Variables = v.optional(v.record(v.string(), v.string()));

const CheckSchema = closedObject({
  name: v.string(),
  call: CallSpecSchema,
  expect: v.optional(ExpectationSchema),
  /** Variables for later checks, each from a path in the reply or from other variables. */
  save: Variables,
  /** For this many seconds, the call is sent again until its answer is the expected one. */
  within: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_WITHIN_SECONDS))),
});

export const CollectionSchema = closedObject({
  name: v.string(),
  variables: Variables,
  /** What a run makes, by the variable that then names it. One whose variable has a value is not made. */
  needs: v.optional(v.pipe(v.record(v.string(), NeedSchema), v.maxEntries(MAX_NEEDS))),
  /** Leaves the containers that a run made. */
  keep: v.optional(v.boolean()),
  checks: v.pipe(v.array(CheckSchema), v.maxLength(MAX_CHECKS)),
});

export type SavedCheck = v.InferOutput<typeof CheckSchema>;
export type Collection = v.InferOutput<typeof CollectionSchema>;

export const COLLECTION_FORMAT = {
  name: 'neofs-explorer-collection',
  version: 3,
  what: 'a collection',
  maxBytes: 16 * 2 ** 20,
  schema: CollectionSchema,
};

/** `onMistakes` is told of those in a file that opens in spite of them. Each names its line. */
export function readCollection(input: Input, onMistakes?: (mistakes: string[]) => void): Collection {
  const file = readJsonFile(COLLECTION_FORMAT, input);
  const { version, content } = checkVersioned(COLLECTION_FORMAT, file);
  const unknownMethods = inEachCheck(content, methodMistakes);
  if (unknownMethods.length > 0) throw refusal(file, unknownMethods);
  const mistakes = [...collectionMistakes(content), ...repeatedKeys(file.text)];
  if (mistakes.length > 0 && version > LAST_LENIENT_VERSION) throw refusal(file, mistakes);
  if (mistakes.length > 0) onMistakes?.(withLines(file.text, mistakes));
  // A file of version 1 was written when a run removed nothing, and may count on that.
  return version === 1 ? { keep: true, ...content } : content;
}

/** Also drops each variable that a check uses as its token. */
export function withoutTokens(collection: Collection): Collection {
  const { variables = {}, checks } = collection;
  const tokenFields = checks
    .flatMap(({ call }) => [call.session ?? '', call.bearer ?? ''])
    .join()
    .replace(/\s/g, '');
  const kept = Object.entries(variables).filter(([variable]) => !tokenFields.includes(`{{${variable}}}`));
  return {
    ...collection,
    variables: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    checks: checks.map((check) => ({ ...check, call: specWithoutTokens(check.call) })),
  };
}

/** A collection that came with mistakes keeps the version in which it opens again. */
export function writeCollection(collection: Collection, { tokens }: ExportOptions = {}): string {
  const version =
    collectionMistakes(collection).length > 0 ? LAST_LENIENT_VERSION : COLLECTION_FORMAT.version;
  return writeVersionedFile(
    { ...COLLECTION_FORMAT, version },
    tokens ? collection : withoutTokens(collection),
  );
}
