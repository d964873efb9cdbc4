import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SearchV2ResponseSchema } from '../../neofs/gen/object/service_pb.ts';
import { SEEDED, seeded } from '../../neofs/testing/samples.ts';
import { clientOn, encoded, scripted } from '../../neofs/testing/scripted-node.ts';
import { StringColumn } from './columns.ts';
import { nodePage } from './listing-page.ts';

const anyText = fc.string({ unit: 'binary' });
const REQUEST = { containerId: '4uQeVj5tqViQh7yWWGStvkEG1Zmhx6uasJtWCJziofM', filters: [] };

test('a page reads as the protobuf library wrote it', async () => {
  let answer;
  const client = await clientOn(scripted(() => answer));
  const anyRow = fc.tuple(
    fc.uint8Array({ minLength: 32, maxLength: 32 }),
    fc.array(fc.oneof(anyText, fc.string({ unit: 'grapheme' }))),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(anyRow), fc.base64String(), async (rows, cursor) => {
      const result = rows.map(([value, attributes]) => ({ id: { value }, attributes }));
      answer = encoded(SearchV2ResponseSchema, { body: { result, cursor } });
      const page = await nodePage(client, REQUEST, new AbortController().signal);
      const read = [];
      page.takeRows((id, values) => read.push([Uint8Array.from(id), values]));
      expect([read, page.cursor, page.lastId]).toEqual([rows, cursor, rows.at(-1)?.[0]]);
    }),
    SEEDED,
  );
});

test('a column gives back every string', () =>
  fc.assert(
    fc.property(fc.array(anyText, { minLength: 130, maxLength: 140 }), (texts) => {
      const column = new StringColumn();
      for (const text of texts) column.push(text);
      expect(texts.map((_, row) => column.at(row))).toEqual(texts);
    }),
    seeded(20),
  ));
