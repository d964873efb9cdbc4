import type { DescMessage } from '@bufbuild/protobuf';
import { type ReactNode, useState } from 'react';
import type { Reading, Value } from '../../inspect/formats/identify.ts';
import { KNOWN_SCHEMAS, titleOf } from '../../inspect/formats/schemas.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Select } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { Convert } from './convert.tsx';
import { Drawing } from './drawing.tsx';

const KIND_TITLES: Record<Value['kind'], string> = {
  id: 'Container or object ID',
  'public-key': 'Public key',
  'private-key': 'Private key',
  account: 'Account address',
  'object-address': 'Object address',
  'grpc-web': 'grpc-web body',
  message: 'Unknown protobuf',
  bytes: 'Plain bytes',
};

const schemaOf = (reading: Reading): DescMessage | undefined =>
  reading.kind === 'message' ? reading.schemas[0] : undefined;

function titleOfReading(reading: Reading): string {
  const schema = schemaOf(reading);
  return schema ? titleOf(schema) : KIND_TITLES[reading.kind];
}

/** The options of "Read as": each type that fits the bytes, then every other known type. */
function choicesOf(readings: Reading[]): { likely: Reading[]; other: Reading[] } {
  const likely = readings.flatMap((reading): Reading[] =>
    reading.kind === 'message' && reading.schemas.length > 1
      ? reading.schemas.map((schema) => ({ ...reading, schemas: [schema] }))
      : [reading],
  );
  const [first] = readings;
  if (first?.kind !== 'message' && first?.kind !== 'bytes' && first?.kind !== 'id')
    return { likely, other: [] };
  const titles = likely.map(titleOfReading);
  const other = [[], ...KNOWN_SCHEMAS.map((schema) => [schema])]
    .map((schemas): Reading => ({ kind: 'message', bytes: first.bytes, form: first.form, schemas }))
    .filter((reading) => !titles.includes(titleOfReading(reading)));
  return { likely, other };
}

export function Decoded({ readings }: { readings: Reading[] }): ReactNode {
  const [chosen, setChosen] = useState<{ readings: Reading[]; index: number }>();
  const { likely, other } = choicesOf(readings);
  const index = chosen?.readings === readings ? chosen.index : 0;
  const reading = [...likely, ...other][index] as Reading;
  const options = (list: Reading[], from: number): ReactNode =>
    list.map((each, at) => (
      <option key={at} value={from + at}>
        {titleOfReading(each)}
      </option>
    ));
  return (
    <>
      <Section
        title={titleOfReading(reading)}
        description={`Read from ${reading.form}.`}
        actions={
          likely.length + other.length > 1 && (
            <Field label="Read as" className="flex items-center gap-2 space-y-0! whitespace-nowrap">
              <Select
                className="w-56!"
                value={index}
                onValue={(value) => setChosen({ readings, index: Number(value) })}
              >
                <optgroup label="Fits">{options(likely, 0)}</optgroup>
                {other.length > 0 && <optgroup label="Other types">{options(other, likely.length)}</optgroup>}
              </Select>
            </Field>
          )
        }
      >
        {likely.length > 1 && (
          <Notice title={`This fits ${likely.length} types equally well`}>
            Nothing in it says which one it is.
            <div className="mt-1.5 flex flex-wrap gap-1.5">
              {likely.map((each, at) => (
                <Button
                  key={at}
                  size="sm"
                  variant={at === index ? 'primary' : 'secondary'}
                  aria-pressed={at === index}
                  onClick={() => setChosen({ readings, index: at })}
                >
                  {titleOfReading(each)}
                </Button>
              ))}
            </div>
          </Notice>
        )}
        <Drawing reading={reading} />
      </Section>
      {(reading.kind === 'message' || reading.kind === 'bytes' || reading.kind === 'grpc-web') && (
        <Convert bytes={reading.bytes} schema={schemaOf(reading)} />
      )}
    </>
  );
}
