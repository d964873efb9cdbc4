import { create } from '@bufbuild/protobuf';
import { type ReactNode, useState } from 'react';
import { toHex } from '../../../lib/bytes.ts';
import { InputError, tryInput } from '../../../lib/input.ts';
import { parseSize } from '../../../lib/quantities.ts';
import { OPERATIONS } from '../../../neofs/acl/basic.ts';
import { isNumeric } from '../../../neofs/acl/conditions.ts';
import { refusalOf } from '../../../neofs/acl/refusals.ts';
import { mendConditions, oddConditions, parseAccounts } from '../../../neofs/acl/rule-text.ts';
import { PAYLOAD_LENGTH, roleTarget, rulesFor } from '../../../neofs/acl/rules.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Filter,
  EACLRecord_TargetSchema,
  MatchType,
  Operation,
  Role,
} from '../../../neofs/gen/acl/types_pb.ts';
import { toBase58 } from '../../../neofs/messages/ids.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient } from '../../../shared/network/client.ts';
import { sentenceOf } from '../../../ui/acl/rule-words.ts';
import { Checkbox, Field, Input, Textarea } from '../../../ui/field.tsx';
import { Notice } from '../../../ui/notice.tsx';
import { Segments } from '../../../ui/segments.tsx';
import { toggled } from '../../../ui/toggled.ts';
import { ConditionRows } from './condition-rows.tsx';

const ROLES = [
  [Role.OTHERS, 'Everyone but the owner'],
  [Role.USER, 'The owner'],
] as const;

function formOf(record: EACLRecord | undefined) {
  const targets = record?.targets ?? [roleTarget(Role.OTHERS)];
  return {
    action: record?.action === Action.ALLOW ? 'allow' : 'deny',
    operations: [record?.operation ?? Operation.GET],
    roles: targets
      .filter(({ keys, role }) => keys.length === 0 && role !== Role.SYSTEM)
      .map(({ role }) => role),
    accounts: targets
      .flatMap(({ keys }) => keys.map((key) => (key.length === 25 ? toBase58(key) : toHex(key))))
      .join('\n'),
    filters: record?.filters ?? [],
    comment: record?.comment ?? '',
  };
}

function tidied(filter: EACLRecord_Filter): EACLRecord_Filter {
  const { matchType, value } = filter;
  const key = filter.key.trim();
  if (!key) throw new InputError('A condition has no key. Give it one, or remove it.');
  if (matchType === MatchType.NOT_PRESENT) return { ...filter, key, value: '' };
  if (key === PAYLOAD_LENGTH) return { ...filter, key, value: String(parseSize(value)) };
  return { ...filter, key, value: isNumeric(matchType) || key.startsWith('$Object:') ? value.trim() : value };
}

interface Props {
  /** Unset for a new one. */
  record?: EACLRecord;
  /** A record has one operation, so there is one for each that was ticked. */
  onSave: (records: EACLRecord[]) => void;
  onClose: () => void;
}

export function RuleDialog({ record, onSave, onClose }: Props): ReactNode {
  const { capabilities } = useClient();
  const [form, setForm] = useState(() => formOf(record));
  const change = (changes: Partial<typeof form>): void => setForm({ ...form, ...changes });

  function records(): EACLRecord[] {
    const keys = parseAccounts(form.accounts);
    const targets = form.roles.map(roleTarget);
    if (keys.length > 0) targets.push(create(EACLRecord_TargetSchema, { keys }));
    if (form.operations.length === 0) throw new InputError('Tick at least one operation.');
    if (targets.length === 0) throw new InputError('Say whom the rule is about.');
    const action = form.action === 'allow' ? Action.ALLOW : Action.DENY;
    const made = rulesFor(action, form.operations.toSorted(), targets, form.filters.map(tidied));
    const commented = made.map((each) => ({ ...each, comment: form.comment.trim() }));
    const refusal = commented.map((each) => refusalOf(each, capabilities)).find(Boolean);
    if (refusal) throw new InputError(refusal);
    return commented;
  }
  const reading = tryInput(records).value;
  const [first] = reading ?? [];
  const [oddity] = oddConditions(first ? [first] : []);

  return (
    <ConfirmDialog
      title={record ? 'Edit the rule' : 'New rule'}
      action={record ? 'Apply' : 'Add'}
      size="md"
      onConfirm={() => onSave(records())}
      onClose={onClose}
    >
      <Segments
        label="Action"
        value={form.action}
        onChange={(action) => change({ action })}
        options={[
          { value: 'allow', label: 'Allow' },
          { value: 'deny', label: 'Deny' },
        ]}
      />
      <fieldset className="grid grid-cols-2 gap-x-2 sm:grid-cols-4">
        <legend className="mb-1 font-medium">Operations</legend>
        {OPERATIONS.map(({ operation, plain }) => (
          <Checkbox
            key={operation}
            label={plain.charAt(0).toUpperCase() + plain.slice(1)}
            checked={form.operations.includes(operation)}
            onChange={() => change({ operations: toggled(form.operations, operation) })}
          />
        ))}
      </fieldset>
      <fieldset className="flex flex-wrap gap-x-5">
        <legend className="mb-1 font-medium">For</legend>
        {ROLES.map(([role, label]) => (
          <Checkbox
            key={role}
            label={label}
            checked={form.roles.includes(role)}
            onChange={() => change({ roles: toggled(form.roles, role) })}
          />
        ))}
      </fieldset>
      <Field
        label="And for these accounts"
        hint="Addresses or public keys, one to a line"
        error={tryInput(() => parseAccounts(form.accounts)).problem}
      >
        <Textarea mono rows={2} value={form.accounts} onValue={(value) => change({ accounts: value })} />
      </Field>
      <ConditionRows filters={form.filters} onChange={(filters) => change({ filters })} />
      {first && oddity && (
        <Notice
          tone="warn"
          action={{ label: 'Mend it', onClick: () => change({ filters: mendConditions(first).filters }) }}
        >
          {oddity}
        </Notice>
      )}
      {capabilities.eaclComments && (
        <Field label="Comment">
          <Input value={form.comment} onValue={(value) => change({ comment: value })} />
        </Field>
      )}
      {reading && <Notice tone="neutral">{reading.map(sentenceOf).join(' ')}</Notice>}
    </ConfirmDialog>
  );
}
