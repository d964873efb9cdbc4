import type { DescMessage } from '@bufbuild/protobuf';
import { cleanPasted } from '../../lib/input.ts';
import { shortName } from '../wire/fit.ts';
import { ID_TYPES } from '../wire/values.ts';
import { fieldWritten } from './readable-json.ts';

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
