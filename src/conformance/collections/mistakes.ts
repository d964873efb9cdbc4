import type { JsonObject } from '@bufbuild/protobuf';
import { MISSING_PAYLOAD } from '../../inspect/console/missing-payload.ts';
import { SPOILS } from '../../inspect/console/spoils.ts';
import { withValues } from '../../inspect/console/variables.ts';
import { messageMistakes, pathProblem } from '../../inspect/formats/field-paths.ts';
import { parseVersion, readBytes } from '../../inspect/formats/readable-json.ts';
import { methodNamed, takesPayload, writtenSchema } from '../../inspect/wire/methods.ts';
import { tryInput } from '../../lib/input.ts';
import type { JsonPath, Mistake } from '../../lib/json-mistakes.ts';
import { parseBasicAcl } from '../../neofs/acl/parse-basic.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { EACLRecordSchema } from '../../neofs/gen/acl/types_pb.ts';
import { frostfsSchema } from '../../neofs/messages/frostfs-schema.ts';
import { addressOfScriptHash, ownerBytes } from '../../neofs/messages/ids.ts';
import type { Collection, SavedCheck } from './collection.ts';
import { comparisonsIn } from './comparisons.ts';
import type { Need } from './needs.ts';

/* Finds what has the right shape and still cannot be meant, without sending anything. */

const ANY_ACCOUNT = addressOfScriptHash(new Uint8Array(20));

const ifAny = (path: JsonPath, cause?: string | false): Mistake[] => (cause ? [{ path, cause }] : []);

/** A text with a variable in it is judged only when it runs. */
function textMistakes(
  path: JsonPath,
  written: string | undefined,
  read: (text: string) => unknown,
): Mistake[] {
  const text = withValues(written, { account: ANY_ACCOUNT, other: ANY_ACCOUNT });
  if (!text || text.includes('{{')) return [];
  return ifAny(path, tryInput(() => read(text)).problem?.replace(/^Line \d+: /, ''));
}

/** The paths that a check expects or saves, and that no reply to its call can have. */
export function replyMistakes({ call, expect, save = {} }: SavedCheck): Mistake[] {
  const { output } = methodNamed(call.method);
  const problemOf = (path: string): string | undefined =>
    pathProblem(frostfsSchema(output), path) && pathProblem(output, path);
  return [
    ...Object.entries(expect?.fields ?? {}).flatMap(([path, wanted]) =>
      ifAny(
        ['expect', 'fields', path],
        problemOf(path) ?? (comparisonsIn(wanted).length === 0 && `Nothing is expected of ${path}.`),
      ),
    ),
    ...Object.entries(save).flatMap(([name, path]) =>
      ifAny(['save', name], !path.includes('{{') && problemOf(path)),
    ),
  ];
}

export const methodMistakes = ({ call }: SavedCheck): Mistake[] =>
  ifAny(['call', 'method'], tryInput(() => methodNamed(call.method)).problem);

/** The check's method must exist. */
export function checkMistakes(check: SavedCheck): Mistake[] {
  const { body = {}, payload, version, spoil = [] } = check.call;
  const method = methodNamed(check.call.method);
  return [
    ...messageMistakes(writtenSchema(method), body, ['call', 'body']),
    ...ifAny(['call', 'payload'], !!payload && !takesPayload(method) && `${method.name} carries no payload.`),
    ...textMistakes(['call', 'payload'], payload, (text) => text === MISSING_PAYLOAD || readBytes(text)),
    ...textMistakes(['call', 'version'], version, (text) => text === 'none' || parseVersion(text)),
    ...(['ttl', 'epoch', 'magic'] as const).flatMap((key) =>
      ifAny(
        ['call', key],
        !/^\s*\d*\s*$|\{\{/.test(`${check.call[key] ?? ''}`) && `${key} should be a whole number.`,
      ),
    ),
    ...spoil.flatMap((name, index) =>
      ifAny(
        ['call', 'spoil', index],
        !SPOILS[name].suits(method) && `${name} does not apply to ${method.name}.`,
      ),
    ),
    ...replyMistakes(check),
  ];
}

const ruleMistakes = (rules: (string | JsonObject)[] = []): Mistake[] =>
  rules.flatMap((rule, index) =>
    typeof rule === 'string'
      ? textMistakes(['rules', index], rule, parseRuleText)
      : messageMistakes(EACLRecordSchema, rule, ['rules', index]),
  );

function needMistakes(need: Need): Mistake[] {
  if (need.kind === 'object') return textMistakes(['payload'], need.payload, readBytes);
  const own =
    need.kind === 'bearer'
      ? textMistakes(['user'], need.user, ownerBytes)
      : textMistakes(['basicACL'], need.basicACL, parseBasicAcl);
  return [...own, ...ruleMistakes(need.rules)];
}

const under = (start: JsonPath, mistakes: Mistake[]): Mistake[] =>
  mistakes.map(({ path, cause }) => ({ path: [...start, ...path], cause }));

export const inEachCheck = ({ checks }: Collection, find: (check: SavedCheck) => Mistake[]): Mistake[] =>
  checks.flatMap((check, index) => under(['checks', index], find(check)));

export const collectionMistakes = (collection: Collection): Mistake[] => [
  ...Object.entries(collection.needs ?? {}).flatMap(([name, need]) =>
    under(['needs', name], needMistakes(need)),
  ),
  ...inEachCheck(collection, checkMistakes),
];
