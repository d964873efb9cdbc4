import * as v from 'valibot';
import { CallSpecSchema, specWithoutTokens } from '../../inspect/console/call-spec.ts';
import type { Input } from '../../inspect/formats/formats.ts';
import { checkVersioned, readJsonFile, writeVersionedFile } from '../../inspect/formats/versioned-file.ts';
import type { ExportOptions } from '../../inspect/log/log-file.ts';
import { methodNamed } from '../../inspect/wire/methods.ts';
import { InputError } from '../../lib/input.ts';
import { messageOf } from '../../neofs/errors.ts';
import { ExpectationSchema } from './expect.ts';
import { NeedSchema } from './needs.ts';

const MAX_CHECKS = 1000;
const MAX_NEEDS = 1000;
const Variables = v.optional(v.record(v.string(), v.string()));

const CheckSchema = v.strictObject({
  name: v.string(),
  call: CallSpecSchema,
  expect: v.optional(ExpectationSchema),
  /** Variables for later checks, each from a path in the reply or from other variables. */
  save: Variables,
});

export const CollectionSchema = v.strictObject({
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
  version: 2,
  what: 'a collection',
  maxBytes: 16 * 2 ** 20,
  schema: CollectionSchema,
};

export function readCollection(input: Input): Collection {
  const { version, content } = checkVersioned(COLLECTION_FORMAT, readJsonFile(COLLECTION_FORMAT, input));
  // A file of version 1 was written when a run removed nothing, and may count on that.
  const collection = version === 1 ? { keep: true, ...content } : content;
  collection.checks.forEach(({ call }, index) => {
    try {
      methodNamed(call.method);
    } catch (cause) {
      throw new InputError(`Check ${index + 1} cannot be used. ${messageOf(cause)}`, { cause });
    }
  });
  return collection;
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

export const writeCollection = (collection: Collection, { tokens }: ExportOptions = {}): string =>
  writeVersionedFile(COLLECTION_FORMAT, tokens ? collection : withoutTokens(collection));
