import type { ReactNode } from 'react';
import type { SavedCheck } from '../../../conformance/collections/collection.ts';
import type { Expectation } from '../../../conformance/collections/expect.ts';
import { Field, Input } from '../../../ui/field.tsx';
import { changeCheck } from '../workspace/workspace.ts';
import { ExpectedFields } from './expected-fields.tsx';
import { RecordEditor } from './record-editor.tsx';

const codeOf = (text: string): number | undefined => {
  const digits = text.replace(/\D/g, '').slice(0, 9);
  return digits ? Number(digits) : undefined;
};

export function ExpectPanel({ check: { expect = {}, save } }: { check: SavedCheck }): ReactNode {
  function change(changes: Expectation): void {
    const next = { ...expect, ...changes };
    changeCheck({ expect: Object.values(next).some((value) => value !== undefined) ? next : undefined });
  }
  const codeField = (name: 'status' | 'grpcStatus', label: string, placeholder: string): ReactNode => (
    <Field label={label}>
      <Input
        mono
        inputMode="numeric"
        placeholder={placeholder}
        value={expect[name] ?? ''}
        onValue={(value) => change({ [name]: codeOf(value) })}
      />
    </Field>
  );
  return (
    <>
      <div className="grid grid-cols-2 gap-3">
        {codeField('status', 'NeoFS status', '0')}
        {codeField('grpcStatus', 'gRPC status', 'Any')}
      </div>
      <Field label="The message holds">
        <Input
          mono
          value={expect.message ?? ''}
          onValue={(value) => change({ message: value || undefined })}
        />
      </Field>
      <ExpectedFields value={expect.fields} onChange={(fields) => change({ fields })} />
      <RecordEditor
        legend="Save for later checks"
        hint="A variable’s name, and a path such as body.objectID."
        noun="saved variable"
        value={save}
        onChange={(next) => changeCheck({ save: next })}
      />
    </>
  );
}
