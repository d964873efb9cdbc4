import { useMutation } from '@tanstack/react-query';
import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_PAYLOAD_BYTES } from '../../../inspect/console/form-call.ts';
import { MISSING_PAYLOAD } from '../../../inspect/console/missing-payload.ts';
import { readInputFile } from '../../../inspect/formats/formats.ts';
import { methodNamed, takesPayload, writtenSchema } from '../../../inspect/wire/methods.ts';
import { toBase64 } from '../../../lib/bytes.ts';
import { tryInput } from '../../../lib/input.ts';
import { Checkbox, Field, Textarea } from '../../../ui/field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Segments } from '../../../ui/segments.tsx';
import { changeCall, checkOf, type Draft, draftStore } from '../workspace/workspace.ts';
import { SchemaForm } from './schema-form.tsx';

/** A text area lays out a longer text too slowly to type in. */
const MAX_SHOWN_CHARACTERS = 20_000;

async function takePayloadFrom(file: File): Promise<void> {
  changeCall({ payload: toBase64(await readInputFile(file, MAX_PAYLOAD_BYTES)) || undefined });
}

function PayloadField({ payload }: { payload: string }): ReactNode {
  const { mutate, error } = useMutation({ mutationFn: takePayloadFrom });
  const isMissing = payload === MISSING_PAYLOAD;
  const isLong = payload.length > MAX_SHOWN_CHARACTERS;
  return (
    <div className="space-y-2">
      <Field
        label="Payload"
        hint="text:hello, hex:0a1b or Base64"
        error={
          error?.message ?? (isMissing && 'The log kept only its start. Choose the file, or write another.')
        }
      >
        <Textarea
          mono
          rows={2}
          value={isMissing || isLong ? '' : payload}
          placeholder={isLong ? `${formatCount(payload.length, 'character')}. Type to replace them.` : ''}
          onValue={(value) => changeCall({ payload: value || undefined })}
        />
      </Field>
      <FileButton icon={FolderOpen} onFiles={([file]) => file && mutate(file)}>
        Choose a file
      </FileButton>
    </div>
  );
}

export function BodyPanel({ draft }: { draft: Draft }): ReactNode {
  const { json, check } = draft;
  const { body = {}, payload = '', exact = false } = check.call;
  const method = methodNamed(check.call.method);
  const schema = writtenSchema(method);
  const read = tryInput(() => checkOf(draft));

  /** Text that cannot be read stays as it is, with its error. */
  function switchTo(mode: 'form' | 'json'): void {
    if (!read.value) return;
    const text = json ?? JSON.stringify(body, null, 2);
    draftStore.set({ ...draft, check: read.value, json: mode === 'json' ? text : undefined });
  }

  return (
    <>
      <Segments
        label="Editor"
        value={json === undefined ? 'form' : 'json'}
        onChange={switchTo}
        options={[
          { value: 'form', label: 'Form' },
          { value: 'json', label: 'JSON' },
        ]}
      />
      {json === undefined && schema.fields.length === 0 && (
        <p className="text-muted">The body of this request has no fields.</p>
      )}
      {json === undefined ? (
        <SchemaForm schema={schema} path="" value={body} onChange={(next) => changeCall({ body: next })} />
      ) : (
        <Field
          label="Body"
          error={read.problem}
          hint="Protobuf JSON. IDs may be Base58, and bytes text:… or hex:…"
        >
          <Textarea
            mono
            rows={14}
            value={json}
            onValue={(value) => draftStore.set({ ...draft, json: value })}
          />
        </Field>
      )}
      {takesPayload(method) && <PayloadField payload={payload} />}
      {schema.fields.length > 0 && (
        <Checkbox
          label="Send the body as written"
          hint="Otherwise the IDs, hashes and signatures that you leave out are computed."
          checked={exact}
          onChange={() => changeCall({ exact: !exact || undefined })}
        />
      )}
    </>
  );
}
