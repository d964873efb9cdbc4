import { type ReactNode, useMemo, useState } from 'react';
import { CALL_SCHEMAS, schemasFitting } from '../../inspect/formats/schemas.ts';
import { shortName } from '../../inspect/wire/fit.ts';
import type { BodyFrame } from '../../inspect/wire/grpc-web-body.ts';
import type { WireFault } from '../../inspect/wire/scan.ts';
import { fromUtf8 } from '../../lib/bytes.ts';
import { Field, Select } from '../../ui/field.tsx';
import { formatSize } from '../../ui/format.ts';
import { LongText } from '../../ui/long-text.tsx';
import { Notice } from '../../ui/notice.tsx';
import { MessageView } from '../../ui/wire-view/message-view.tsx';

/** The frames of one body are all of one type, which is guessed from the first. */
export function Frames({ frames, fault }: { frames: BodyFrame[]; fault?: WireFault }): ReactNode {
  const [chosen, setChosen] = useState<{ frames: BodyFrame[]; index?: number; type?: string }>();
  const own = chosen?.frames === frames ? chosen : { frames };
  const guess = useMemo(() => frames[0] && schemasFitting(frames[0].data, CALL_SCHEMAS)[0], [frames]);
  const type = own.type ?? guess?.typeName ?? '';
  const frame = frames[own.index ?? 0];
  return (
    <>
      {fault && <Notice tone="danger">{fault.message}</Notice>}
      {frame && (
        <>
          <div className="grid gap-3 sm:grid-cols-2">
            <Field label="Frame">
              <Select value={own.index ?? 0} onValue={(value) => setChosen({ ...own, index: Number(value) })}>
                {frames.map(({ trailers, offset, data }, index) => (
                  <option key={offset} value={index}>
                    {index + 1} of {frames.length}: {trailers ? 'trailers' : 'message'} at offset {offset},{' '}
                    {formatSize(data.length)}
                  </option>
                ))}
              </Select>
            </Field>
            <Field label="Message type">
              <Select
                value={type}
                onValue={(value) => setChosen({ ...own, type: value })}
                options={CALL_SCHEMAS.map((schema) => [schema.typeName, shortName(schema)])}
              >
                <option value="">Unknown</option>
              </Select>
            </Field>
          </div>
          {frame.trailers ? (
            <LongText label="Trailers" text={fromUtf8(frame.data)} fileName="trailers.txt" />
          ) : (
            <MessageView bytes={frame.data} schema={CALL_SCHEMAS.find(({ typeName }) => typeName === type)} />
          )}
        </>
      )}
    </>
  );
}
