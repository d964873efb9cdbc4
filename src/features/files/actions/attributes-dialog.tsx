import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { rowsWithHeaders } from '../../../files/facets/headers.ts';
import { ownKeysOf } from '../../../files/facets/tally.ts';
import { refOf } from '../../../files/folder/row.ts';
import { checkEdit, type Edit } from '../../../files/planning/edit.ts';
import { isManagedKey } from '../../../files/steps/version-attributes.ts';
import { InputError } from '../../../lib/input.ts';
import { type Attribute, systemValue } from '../../../neofs/messages/attributes.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { AttributeEditor, filledAttributes } from '../../../ui/attribute-editor.tsx';
import { DeadlineField, lastEpochOf, NO_DEADLINE } from '../../../ui/deadline-field.tsx';
import { Checkbox, Field, Input } from '../../../ui/field.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { useAttributeSuggestions } from '../use-survey.ts';
import { type ActionProps, titleFor } from './action-dialog.ts';
import { SharedAttributes, type SharedChanges } from './shared-attributes.tsx';

/** Comparing files costs a Head for each. */
const MAX_COMPARED = 500;
const MAX_SHARED_KEYS = 50;

const isEditable = ({ key }: Attribute): boolean => !isManagedKey(key);

export default function AttributesDialog({ rows, submit, onClose }: ActionProps): ReactNode {
  const clock = useNetworkInfo();
  const [only] = rows.length === 1 && rows[0]?.kind !== 'folder' ? rows : [];
  const head = useHeader(only?.containerId ?? '', only?.versions[0]?.objectId);
  const stored = head.data?.header.attributes ?? [];
  const [edited = stored.filter(isEditable), setEdited] = useState<Attribute[]>();
  const clientFor = useClientFor();
  const isComparable = !only && rows.length <= MAX_COMPARED && rows.every(({ kind }) => kind !== 'folder');
  const compared = useQuery({
    queryKey: [
      ...useContainer().scope,
      'compared',
      isComparable && rows.map(({ versions }) => versions[0]?.objectId),
    ],
    async queryFn({ signal }) {
      const read = await rowsWithHeaders(clientFor, rows, signal);
      const files = read.rows.flatMap(({ versions }) => versions.slice(0, 1));
      return read.unreadable > 0 || ownKeysOf(files).length > MAX_SHARED_KEYS ? null : files;
    },
    enabled: isComparable,
    gcTime: 0,
  });
  const [changes, setChanges] = useState<SharedChanges>(new Map());
  const suggest = useAttributeSuggestions();
  const [removed, setRemoved] = useState('');
  const [expiry, setExpiry] = useState(NO_DEADLINE);
  const [endless, setEndless] = useState(false);
  const mayExpire = !only || systemValue(stored, 'EXPIRATION_EPOCH') !== undefined;

  function change(): void {
    if (only && !head.data) throw head.error ?? new InputError('The attributes are still loading.');
    const edit: Edit = {
      set: [
        ...[...changes].flatMap(([key, value]) => (value ? { key, value } : [])),
        ...filledAttributes(edited),
      ],
      drop: [
        ...stored.filter(isEditable).map(({ key }) => key),
        ...changes.keys(),
        ...removed.split(',').map((key) => key.trim()),
      ].filter(Boolean),
      expiry: endless ? 'never' : lastEpochOf(clock, expiry),
    };
    checkEdit(edit);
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
        <legend className="font-medium">
          {only || isComparable ? 'Attributes' : 'Attributes to set on each file'}
        </legend>
        {compared.isLoading && <Skeleton lines={2} />}
        {compared.data && (
          <SharedAttributes files={compared.data} changes={changes} onChange={setChanges} suggest={suggest} />
        )}
        {only && head.isPending ? (
          <Skeleton lines={2} />
        ) : (
          <AttributeEditor value={edited} onChange={setEdited} suggest={suggest} />
        )}
      </fieldset>
      {!only && !compared.isLoading && !compared.data && (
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
