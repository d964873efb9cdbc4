import { type DescMessage, fromBinary } from '@bufbuild/protobuf';
import { type ReactNode, useState } from 'react';
import { toReadableJson } from '../../inspect/formats/readable-json.ts';
import { toHex } from '../../lib/bytes.ts';
import { CodeBlock } from '../../ui/copy.tsx';
import { formatCount } from '../../ui/format.ts';
import { Tabs } from '../../ui/tabs.tsx';

export interface Signed {
  title: string;
  /** Who signed, and anything to know about how. */
  note: string;
  schema: DescMessage;
  bytes: Uint8Array;
}

const TABS = [
  { id: 'fields', label: 'Decoded' },
  { id: 'hex', label: 'Hex' },
] as const;

/** Shows only what was signed. With the signature too, an audience could use the token. */
export function SignedBytes({ title, note, schema, bytes }: Signed): ReactNode {
  const [tab, setTab] = useState<(typeof TABS)[number]['id']>('fields');
  const text =
    tab === 'hex'
      ? toHex(bytes).replace(/..(?!$)/g, '$& ')
      : JSON.stringify(toReadableJson(schema, fromBinary(schema, bytes)), null, 2);
  return (
    <div className="min-w-0">
      <h4 className="font-medium">
        {title} <span className="font-normal text-muted">· {formatCount(bytes.length, 'byte')}</span>
      </h4>
      <p className="text-xs text-muted">{note}</p>
      <Tabs label={title} tabs={TABS} value={tab} onChange={setTab} className="pt-2">
        <CodeBlock label={title} text={text} wrap className="max-h-56" />
      </Tabs>
    </div>
  );
}
