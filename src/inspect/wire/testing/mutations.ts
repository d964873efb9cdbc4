import fc from 'fast-check';
import { concat } from '../../../lib/bytes.ts';
import { fieldPrefix } from '../../../neofs/messages/encoding.ts';
import { defaultsLeftOut, departuresOf } from '../departures.ts';
import { dissect } from '../dissect.ts';
import { checkSigned, signedParts } from '../signed.ts';
import { shownDefault, shownValue } from '../values.ts';

const edit = fc.record({
  at: fc.nat(),
  removed: fc.constantFrom(0, 1, 1, 1, 1, 2, 7, 1e6),
  added: fc.uint8Array({ maxLength: 2 }),
  /** A replacement of the same length keeps the outer lengths true, and so reaches the inner fields. */
  inPlace: fc.boolean(),
});

/** The message with a few bytes changed, added or cut off. */
export const mutated = (original) =>
  fc.array(edit, { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, { at, removed, added, inPlace }) => {
      const start = at % (bytes.length + 1);
      return concat([
        bytes.subarray(0, start),
        added,
        bytes.subarray(start + (inPlace ? added.length : removed)),
      ]);
    }, new Uint8Array(original)),
  );

/** A varint inside `depth` messages, each held in this field of the one around it. */
export function nested(depth, number = 1) {
  let bytes = Uint8Array.of(0x10, 1);
  for (let level = 1; level < depth; level++) bytes = concat([fieldPrefix(number, bytes.length), bytes]);
  return bytes;
}

export const everyField = (message) =>
  message.fields.flatMap((field) => [field, ...(field.message ? everyField(field.message) : [])]);

/** Computes all that the views draw from. */
export async function readEverything(bytes, schema) {
  const dissection = dissect(bytes, schema);
  departuresOf(dissection);
  for (const field of everyField(dissection.root)) {
    shownValue(bytes, field);
    if (field.message) defaultsLeftOut(field.message).map(shownDefault);
  }
  await Promise.all(signedParts(dissection).map((part) => checkSigned(part)));
  return dissection;
}
