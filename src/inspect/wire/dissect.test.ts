import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { equalBytes, fromHex } from '../../lib/bytes.ts';
import { BearerTokenSchema } from '../../neofs/gen/acl/types_pb.ts';
import { ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { FilterSchema } from '../../neofs/gen/netmap/types_pb.ts';
import { PutRequest_BodySchema } from '../../neofs/gen/object/service_pb.ts';
import { ExtendedRangeSchema, ObjectSchema } from '../../neofs/gen/object/types_pb.ts';
import { VersionSchema } from '../../neofs/gen/refs/types_pb.ts';
import { SessionContextV2Schema, SessionTokenV2Schema } from '../../neofs/gen/session/types_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { sample, seeded } from '../../neofs/testing/samples.ts';
import { defaultsLeftOut, departuresOf } from './departures.ts';
import { dissect } from './dissect.ts';
import { checkSigned, signedParts } from './signed.ts';
import { everyField, mutated, nested, readEverything } from './testing/mutations.ts';
import { decodedAs, shownValue } from './values.ts';

const FUZZ = seeded(150);
const SAMPLES = [
  ['bearer.bin', BearerTokenSchema],
  ['container.bin', ContainerSchema],
  ['object.bin', ObjectSchema],
  ['session-v2.bin', SessionTokenV2Schema],
];
const departures = (hex, schema) => [...departuresOf(dissect(fromHex(hex), schema)).values()].flat();
const verdicts = async (bytes, schema) =>
  (await Promise.all(signedParts(dissect(bytes, schema)).map((part) => checkSigned(part)))).map(
    ({ path, verdict }) => `${path} ${verdict}`,
  );

test('the examples of the protobuf encoding guide are read without a schema', () => {
  const bytes = fromHex('089601' + '120774657374696e67' + '1a03089601');
  const fields = everyField(dissect(bytes).root);
  expect(
    fields.map((field) => [
      field.number,
      field.start,
      field.valueStart,
      field.end,
      shownValue(bytes, field)?.text,
    ]),
  ).toEqual([
    [1, 0, 1, 3, '150'],
    [2, 3, 5, 12, '"testing"'],
    [3, 12, 14, 17, undefined],
    [1, 14, 15, 17, '150'],
  ]);
});

test('values are shown as neofs-cli shows them', () => {
  const bytes = sample('bearer.bin');
  const shown = everyField(dissect(bytes, BearerTokenSchema).root).map(
    (field) => shownValue(bytes, field)?.text,
  );
  expect(shown).toEqual(
    expect.arrayContaining(['NPTmAHDxo6Pkyic8Nvu3kwyXoYJCvcCB6i', 'NUM_GT', '"1048576"', 'epoch 100']),
  );
});

test.each(SAMPLES)('%s from neofs-cli is in the stable encoding', (name, schema) => {
  const dissection = dissect(sample(name), schema);
  expect([dissection.fault, departuresOf(dissection).size]).toEqual([undefined, 0]);
});

test.each([
  ['10190802', VersionSchema, /Out of order/],
  ['0800', VersionSchema, /default/],
  ['088200', VersionSchema, /number is padded/],
  ['880002', VersionSchema, /tag is padded/],
  ['08020803', VersionSchema, /more than once/],
  ['088180808010', VersionSchema, /does not fit/],
  ['1801', VersionSchema, /Unknown/],
  ['0a0161', VersionSchema, /wrong wire type for major/],
  ['1001', SessionContextV2Schema, /not packed/],
  ['1200', PutRequest_BodySchema, /default/],
  ['12810061', PutRequest_BodySchema, /length is padded/],
  ['0a00120161', PutRequest_BodySchema, /second member of object_part/],
])('%s departs from the stable encoding', (hex, schema, why) => {
  expect(departures(hex, schema)).toEqual([expect.stringMatching(why)]);
});

test('an optional zero is no departure, and what is absent is listed', () => {
  expect(departures('0800', ExtendedRangeSchema)).toEqual([]);
  const absent = (hex, schema) => defaultsLeftOut(dissect(fromHex(hex), schema).root).map(({ name }) => name);
  expect(absent('0802', VersionSchema)).toEqual(['minor']);
  expect(absent('120161', PutRequest_BodySchema)).toEqual([]);
});

test('signatures made by neofs-cli verify, and a changed byte fails the right one', async () => {
  const object = sample('object.bin');
  expect(await verdicts(object, ObjectSchema)).toEqual([
    'signature valid',
    'header.session_token_v2.signature valid',
  ]);
  object[10] ^= 1;
  expect(await verdicts(object, ObjectSchema)).toEqual([
    'signature invalid',
    'header.session_token_v2.signature valid',
  ]);
});

test('every cut of a message inside a field names its offset', () => {
  const bytes = sample('session-v2.bin');
  const between = dissect(bytes).root.fields.map(({ end }) => end);
  for (let end = 1; end < bytes.length; end++) {
    const { fault } = dissect(bytes.subarray(0, end), SessionTokenV2Schema);
    expect(fault && [fault.kind, fault.offset]).toEqual(
      between.includes(end) ? undefined : ['truncated', end],
    );
  }
});

test('nesting is read up to the limit and refused past it', () => {
  expect(dissect(nested(64, 5), FilterSchema).fault).toBeUndefined();
  expect(dissect(nested(65, 5), FilterSchema).fault.kind).toBe('limit');
  expect(dissect(nested(3000)).fault.kind).toBe('limit');
});

describe.each(SAMPLES)('mutations of %s', (name, schema) => {
  test('are drawn with each field inside its parent, with a schema and without', () =>
    fc.assert(
      fc.asyncProperty(mutated(sample(name)), fc.constantFrom(schema, undefined), async (bytes, type) => {
        const { root, fault } = await readEverything(bytes, type);
        const misplaced = ({ start, end, fields }) =>
          fields.some(
            (field, index) =>
              field.start !== (fields[index - 1]?.end ?? start) ||
              field.end > end ||
              (field.message && misplaced(field.message)),
          );
        expect(misplaced(root)).toBe(false);
        if (!fault) expect(root.fields.at(-1)?.end ?? 0).toBe(bytes.length);
      }),
      FUZZ,
    ));

  test('have a departure exactly when the protobuf library encodes them otherwise', () =>
    fc.assert(
      fc.property(mutated(sample(name)), (bytes) => {
        const [dissection, message] = [dissect(bytes, schema), decodedAs(schema, bytes)];
        if (dissection.fault || !message) return;
        expect(departuresOf(dissection).size === 0).toBe(equalBytes(stable(schema, message), bytes));
      }),
      { ...FUZZ, numRuns: FUZZ.numRuns * 5 },
    ));
});
