import type { DescField, DescMessage, JsonValue } from '@bufbuild/protobuf';
import { cleanPasted, tryInput } from '../../lib/input.ts';
import type { JsonPath, Mistake } from '../../lib/json-mistakes.ts';
import { didYouMean } from '../../lib/nearest.ts';
import { shortName } from '../wire/fit.ts';
import { ID_TYPES } from '../wire/values.ts';
import { isJsonObject } from './formats.ts';
import { fieldWritten, fromReadableJson, hasShortForm, nearestField } from './readable-json.ts';

/**
 * A path in readable JSON, from one spelled in JSON's way or in the tree's: `body.result[0].id.value` gives
 * `body.result.0.id`, and `payload_length` gives `payloadLength`. What names no field stays as written.
 */
export function jsonPath(root: DescMessage, written: string): string {
  let schema: DescMessage | undefined = root;
  return cleanPasted(written)
    .replace(/\[(\d+)\]/g, '.$1')
    .split('.')
    .flatMap((step) => {
      if (/^\d+$/.test(step) || !schema) return step;
      if (step === 'value' && ID_TYPES.includes(shortName(schema))) return [];
      const field = fieldWritten(schema, step);
      schema = field?.message;
      return field?.jsonName ?? step;
    })
    .join('.');
}

/** The steps as they lead through the schema, with the nearest that does in place of each that does not. */
function mendedSteps(schema: DescMessage, [step, ...rest]: string[]): string[] {
  if (step === undefined) return [];
  const field = fieldWritten(schema, step) ?? nearestField(schema, step);
  return field ? [field.jsonName, ...mendedWithin(field, rest)] : [];
}

function mendedWithin({ fieldKind, message }: DescField, steps: string[]): string[] {
  const inItem = (rest: string[]): string[] =>
    message && !hasShortForm(message) ? mendedSteps(message, rest) : [];
  const [step, ...rest] = steps;
  if (fieldKind !== 'list' || step === undefined) return inItem(steps);
  if (/^\d+$/.test(step)) return [String(Number(step)), ...inItem(rest)];
  return message && fieldWritten(message, step) ? ['0', ...inItem(steps)] : ['length'];
}

/** Why a path names nothing in a message of this schema, with the nearest one that does. */
export function pathProblem(root: DescMessage, written: string): string | undefined {
  const path = jsonPath(root, written);
  const steps = path.split('.');
  if (mendedSteps(root, steps).join('.') === path) return undefined;
  const [first = ''] = steps;
  const body = root.field.body?.message;
  const lacksBody = body && !fieldWritten(root, first) && fieldWritten(body, first);
  const meant = mendedSteps(root, lacksBody ? ['body', ...steps] : steps).join('.');
  return `${shortName(root)} has no field “${written.slice(0, 200)}”.${didYouMean(meant)}`;
}

/** What would keep readable JSON from being read. A value with a variable in it cannot be judged yet. */
export function messageMistakes(schema: DescMessage, json: JsonValue, within: JsonPath): Mistake[] {
  return Object.entries(isJsonObject(json) ? json : {}).flatMap(([key, value]) => {
    const path = [...within, key];
    const { message, fieldKind } = fieldWritten(schema, key) ?? {};
    const isList = fieldKind === 'list' && Array.isArray(value);
    return (isList ? value : [value]).flatMap((item, index) => {
      const at = isList ? [...path, index] : path;
      if (message && isJsonObject(item) && isList === (fieldKind === 'list'))
        return messageMistakes(message, item, at);
      if (fieldKind && typeof item === 'string' && item.includes('{{')) return [];
      const { problem } = tryInput(() => fromReadableJson(schema, { [key]: isList ? [item] : item }));
      return problem ? { path: at, cause: problem } : [];
    });
  });
}
