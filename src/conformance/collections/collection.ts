import * as v from 'valibot';
import { CallSpecSchema, specWithoutTokens } from '../../inspect/console/call-spec.ts';
import { closedObject } from '../../lib/shape-mistakes.ts';
import { ExpectationSchema } from './expect.ts';
import { NeedSchema } from './needs.ts';

export const MAX_CHECKS = 1000;
const MAX_WITHIN_SECONDS = 300;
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
