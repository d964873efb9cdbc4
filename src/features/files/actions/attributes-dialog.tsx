import { type ReactNode, useState } from 'react';
import { InputError } from '../../../lib/input.ts';
import {
  type Attribute,
  checkAttributes,
  createdAt,
  isSystemKey,
  systemKey,
  systemValue,
  unixNow,
} from '../../../neofs/messages/attributes.ts';
import { useClientFor, useHeader } from '../../../shared/container/object-header.ts';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { AttributeEditor, filledAttributes } from '../../../ui/attribute-editor.tsx';
import { DeadlineField, lastEpochOf, NO_DEADLINE } from '../../../ui/deadline-field.tsx';
import { Checkbox, Field, Input } from '../../../ui/field.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { noteKeys } from '../seen-keys.ts';
import { BatchDialog } from './batch-dialog.tsx';
import type { ActionProps } from './commands.tsx';
import type { Item } from './gather.ts';
import { rewriting, withChanges } from './rewrite.ts';
import type { Job } from './use-batch.ts';
import { aboutRewriting } from './wording.ts';

const NAMING_KEYS = ['FilePath', 'FileName'];
const isEditable = ({ key }: Attribute): boolean =>
  !isSystemKey(key) && ![...NAMING_KEYS, 'Timestamp'].includes(key);

/** Later than the old one's, so that the new object is the newest even if the old one cannot be removed. */
const laterTimestamp = (old: readonly Attribute[]): string =>
  String(Math.max(unixNow(), (createdAt(old) ?? 0) / 1000 + 1));

export default function AttributesDialog(props: ActionProps): ReactNode {
  const { rows } = props;
  const clientFor = useClientFor();
  const clock = useNetworkInfo();
  const [only] = rows.length === 1 && rows[0]?.kind !== 'folder' ? rows : [];
  const head = useHeader(only?.containerId ?? '', only?.versions[0]?.objectId);
  const stored = head.data?.header.attributes ?? [];
  const [edited = stored.filter(isEditable), setEdited] = useState<Attribute[]>();
  const [removed, setRemoved] = useState('');
  const [expiry, setExpiry] = useState(NO_DEADLINE);
  const [endless, setEndless] = useState(false);
  const mayExpire = !only || systemValue(stored, 'EXPIRATION_EPOCH') !== undefined;

  function plan(items: readonly Item[]): Job[] {
    if (only && !head.data) throw head.error ?? new InputError('The attributes are still loading.');
    const wanted = filledAttributes(edited);
    checkAttributes(wanted);
    if (wanted.some(({ key }) => NAMING_KEYS.includes(key)))
      throw new InputError('Use Rename or Move to change the name or the path.');
    const dropped = [
      ...stored.filter(isEditable).map(({ key }) => key),
      ...removed.split(',').map((key) => key.trim()),
    ];
    const changes = new Map<string, string | undefined>(
      dropped.filter((key) => key && !NAMING_KEYS.includes(key)).map((key) => [key, undefined]),
    );
    for (const { key, value } of wanted) changes.set(key, value);
    const lastEpoch = endless ? undefined : lastEpochOf(clock, expiry);
    if (changes.size === 0 && !endless && lastEpoch === undefined)
      throw new InputError('There is nothing to change yet.');
    return items.flatMap((item) => {
      const expiryKey = systemKey(clientFor(item.containerId).capabilities, 'EXPIRATION_EPOCH');
      const expiring =
        endless || lastEpoch !== undefined ? [[expiryKey, lastEpoch?.toString()] as const] : [];
      const attributes = (old: readonly Attribute[]): Attribute[] =>
        withChanges(old, new Map([['Timestamp', laterTimestamp(old)], ...changes, ...expiring]));
      noteKeys(item.containerId, wanted);
      return item.newest ? rewriting(clientFor, item, { to: item.containerId, attributes }) : [];
    });
  }

  return (
    <BatchDialog {...props} action="Change" done="Changed" describe={aboutRewriting} plan={plan}>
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
          <Input value={removed} onChange={({ target }) => setRemoved(target.value)} />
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
    </BatchDialog>
  );
}
