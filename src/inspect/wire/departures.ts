import type { DescField } from '@bufbuild/protobuf';
import { WireType } from '@bufbuild/protobuf/wire';
import { FeatureSet_FieldPresence } from '@bufbuild/protobuf/wkt';
import { type Dissection, valueBytes, type WireField, type WireMessage, wireTypeOf } from './dissect.ts';
import { integerOf, isPacked, varintSpans } from './scalars.ts';
import { isPadded, varintValue } from './scan.ts';

function valueDepartures(bytes: Uint8Array, field: WireField, desc: DescField): string[] {
  const found: string[] = [];
  const varints = varintSpans(bytes, field);
  const kept = desc.fieldKind === 'list' ? !isPacked(field) : desc.message !== undefined || isOptional(desc);
  if (!kept && isZero(bytes, field)) found.push('Holds its default, which is left out.');
  if (varints.some(({ start, end }) => isPadded(bytes, start, end))) found.push('Its number is padded.');
  const overflows = varints.some(
    (span) => BigInt.asUintN(64, integerOf(bytes, span, desc)) !== varintValue(bytes, span.start, span.end),
  );
  if (overflows) found.push('Its number does not fit its type.');
  if (desc.fieldKind === 'list' && field.wireType !== WireType.LengthDelimited)
    found.push('A list of numbers that is not packed.');
  return found;
}

const isOptional = (desc: DescField): boolean =>
  !desc.oneof && desc.presence === FeatureSet_FieldPresence.EXPLICIT;

const isZero = (bytes: Uint8Array, field: WireField): boolean =>
  field.wireType === WireType.LengthDelimited
    ? field.valueStart === field.end
    : valueBytes(bytes, field).every(
        (byte) => (field.wireType === WireType.Varint ? byte & 0x7f : byte) === 0,
      );

/**
 * Every way in which the bytes differ from the stable encoding, by field.
 * A node checks signatures over its own stable re-encoding, so any of these breaks one made over these bytes.
 */
export function departuresOf({ bytes, root }: Dissection): Map<WireField, string[]> {
  const departures = new Map<WireField, string[]>();

  function visit({ schema, fields }: WireMessage): void {
    const seen = new Set<object>();
    let highest = 0;
    for (const field of fields) {
      const { desc } = field;
      const found = desc ? valueDepartures(bytes, field, desc) : [];
      if (schema && !desc) {
        const known = schema.fields.find(({ number }) => number === field.number);
        found.push(
          known ? `Has the wrong wire type for ${known.name}.` : 'Unknown to this schema, so it is dropped.',
        );
      }
      if (field.number < highest) found.push(`Out of order: it follows field ${highest}.`);
      if (isPadded(bytes, field.start, field.tagEnd)) found.push('Its tag is padded.');
      if (isPadded(bytes, field.tagEnd, field.valueStart)) found.push('Its length is padded.');
      if (desc && (desc.fieldKind !== 'list' || wireTypeOf(desc) !== WireType.LengthDelimited)) {
        if (seen.has(desc.oneof ?? desc))
          found.push(desc.oneof ? `A second member of ${desc.oneof.name}.` : 'Written more than once.');
        seen.add(desc.oneof ?? desc);
      }
      highest = Math.max(highest, field.number);
      if (found.length > 0) departures.set(field, found);
      if (field.message?.schema) visit(field.message);
    }
  }

  visit(root);
  return departures;
}

/** The fields of the schema that are not on the wire. Of a oneof with a chosen member, the others are not listed. */
export function defaultsLeftOut({ schema, fields }: WireMessage): DescField[] {
  const present = new Set<object | undefined>(fields.map(({ desc }) => desc?.oneof ?? desc));
  return schema?.fields.filter((desc) => !present.has(desc.oneof ?? desc)) ?? [];
}
