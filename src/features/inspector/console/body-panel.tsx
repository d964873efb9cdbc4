import type { ReactNode } from 'react';
import { methodNamed, takesPayload, writtenSchema } from '../../../inspect/wire/methods.ts';
import { tryInput } from '../../../lib/input.ts';
import { Checkbox, Field, Textarea } from '../../../ui/field.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { changeCall, checkOf, type Draft, draftStore } from '../workspace/workspace.ts';
import { PayloadField } from './payload-field.tsx';
import { SchemaForm } from './schema-form.tsx';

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
