import type { DescMessage } from '@bufbuild/protobuf';
import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { toCliJson } from '../../inspect/formats/formats.ts';
import { MAX_BASE58_BYTES } from '../../inspect/formats/identify.ts';
import { decodedAs } from '../../inspect/wire/values.ts';
import { toBase64, toBase64Url, toHex } from '../../lib/bytes.ts';
import { toBase58 } from '../../neofs/messages/ids.ts';
import { Button } from '../../ui/button.tsx';
import { LongText } from '../../ui/long-text.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { saveFile } from '../../ui/save-file.ts';
import { Tabs } from '../../ui/tabs.tsx';

const FORMS = {
  Base64: toBase64,
  Base64url: toBase64Url,
  Hex: toHex,
  Base58: toBase58,
  JSON(bytes: Uint8Array, schema?: DescMessage): string | undefined {
    const message = schema && decodedAs(schema, bytes);
    return message && toCliJson(schema, message);
  },
};
type Form = keyof typeof FORMS;

export function Convert({ bytes, schema }: { bytes: Uint8Array; schema?: DescMessage }): ReactNode {
  const [chosen, setChosen] = useState<Form>('Base64');
  const forms = (Object.keys(FORMS) as Form[]).filter(
    (form) => (form !== 'JSON' || schema) && (form !== 'Base58' || bytes.length <= MAX_BASE58_BYTES),
  );
  const form = forms.includes(chosen) ? chosen : 'Base64';
  const text = useMemo(() => FORMS[form](bytes, schema), [form, bytes, schema]);
  return (
    <Section
      title="Convert"
      actions={
        <Button icon={Download} onClick={() => saveFile('message.bin', bytes)}>
          Save as binary
        </Button>
      }
    >
      <Tabs
        label="Form"
        tabs={forms.map((id) => ({ id, label: id }))}
        value={form}
        onChange={setChosen}
        className="pt-3"
      >
        {text === undefined ? (
          <Notice tone="warn">These bytes do not decode as a whole, so they have no JSON form.</Notice>
        ) : (
          <LongText
            label={`${form} form`}
            text={text}
            fileName={form === 'JSON' ? 'message.json' : 'message.txt'}
          />
        )}
      </Tabs>
    </Section>
  );
}
