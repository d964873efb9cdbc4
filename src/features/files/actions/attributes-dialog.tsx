import { type ReactNode, useState } from 'react';
import { refOf } from '../../../files/folder/row.ts';
import { checkEdit, type Edit } from '../../../files/planning/edit.ts';
import { isManagedKey } from '../../../files/steps/version-attributes.ts';
import { InputError } from '../../../lib/input.ts';
import { type Attribute, systemValue } from '../../../neofs/messages/attributes.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { AttributeEditor, filledAttributes } from '../../../ui/attribute-editor.tsx';
import { DeadlineField, lastEpochOf, NO_DEADLINE } from '../../../ui/deadline-field.tsx';
import { Checkbox, Field, Input } from '../../../ui/field.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { noteKeys } from '../seen-keys.ts';
import { type ActionProps, titleFor } from './action-dialog.ts';

const isEditable = ({ key }: Attribute): boolean => !isManagedKey(key);

export default function AttributesDialog({ rows, submit, onClose }: ActionProps): ReactNode {
  const clock = useNetworkInfo();
  const [only] = rows.length === 1 && rows[0]?.kind !== 'folder' ? rows : [];
  const head = useHeader(only?.containerId ?? '', only?.versions[0]?.objectId);
  const stored = head.data?.header.attributes ?? [];
  const [edited = stored.filter(isEditable), setEdited] = useState<Attribute[]>();
  const [removed, setRemoved] = useState('');
  const [expiry, setExpiry] = useState(NO_DEADLINE);
  const [endless, setEndless] = useState(false);
  const mayExpire = !only || systemValue(stored, 'EXPIRATION_EPOCH') !== undefined;

  function change(): void {
    if (only && !head.data) throw head.error ?? new InputError('The attributes are still loading.');
    const edit: Edit = {
      set: filledAttributes(edited),
      drop: [
        ...stored.filter(isEditable).map(({ key }) => key),
        ...removed.split(',').map((key) => key.trim()),
      ].filter(Boolean),
      expiry: endless ? 'never' : lastEpochOf(clock, expiry),
    };
    checkEdit(edit);
    for (const containerId of new Set(rows.map((row) => row.containerId))) noteKeys(containerId, edit.set);
    submit(({ editChange }) => editChange(rows.map(refOf), edit));
  }

  return (
    <ConfirmDialog
      title={titleFor('Change', rows)}
      action="Change"
      size="md"
      onConfirm={change}
      onClose={onClose}
    >
      <fieldset className="space-y-2">
        <legend className="font-medium">{only ? 'Attributes' : 'Attributes to set on each file'}</legend>
        {only && head.isPending ? (
          <Skeleton lines={2} />
        ) : (
          <AttributeEditor value={edited} onChange={setEdited} />
        )}
      </fieldset>
      {!only && (
        <Field label="Attributes to remove" hint="Their keys, with commas between">
          <Input value={removed} onValue={setRemoved} />
        </Field>
      )}
      {!endless && (
        <DeadlineField
          label="Expires"
          noneLabel={mayExpire ? 'As before' : 'Never'}
          clock={clock}
          value={expiry}
          onChange={setExpiry}
        />
      )}
      {mayExpire && (
        <Checkbox label="Remove the expiry" checked={endless} onChange={() => setEndless(!endless)} />
      )}
      <p className="text-muted">Each file is written again, under a new ID.</p>
    </ConfirmDialog>
  );
}
