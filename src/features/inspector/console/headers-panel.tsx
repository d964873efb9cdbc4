import type { ReactNode } from 'react';
import type { CallSpec } from '../../../inspect/console/call-spec.ts';
import { hasHeaders, methodNamed } from '../../../inspect/wire/methods.ts';
import { useClient } from '../../../shared/network/client.ts';
import { AttributeEditor } from '../../../ui/attribute-editor.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { changeCall } from '../workspace/workspace.ts';

export function HeadersPanel({ call }: { call: CallSpec }): ReactNode {
  const { major, minor } = useClient().capabilities.version;
  if (!hasHeaders(methodNamed(call.method)))
    return <p className="text-muted">This request has no meta header.</p>;
  const fields = [
    ['version', 'Announced version', `${major}.${minor}`, 'Write “none” to announce none.'],
    ['ttl', 'TTL', '2', 'With 1, a node uses only its own disks.'],
    ['epoch', 'Epoch', '0'],
    ['magic', 'Network magic', '0'],
  ] as const;
  return (
    <>
      <div className="grid grid-cols-2 gap-3">
        {fields.map(([name, label, placeholder, hint]) => (
          <Field key={name} label={label} hint={hint}>
            <Input
              mono
              placeholder={placeholder}
              value={call[name] ?? ''}
              onValue={(value) => changeCall({ [name]: value.trim() || undefined })}
            />
          </Field>
        ))}
      </div>
      <fieldset>
        <legend className="mb-1 font-medium">X-headers</legend>
        <AttributeEditor
          noun="X-header"
          value={call.xHeaders ?? []}
          onChange={(rows) => changeCall({ xHeaders: rows.length > 0 ? rows : undefined })}
        />
      </fieldset>
    </>
  );
}
