import { type ReactNode, useState } from 'react';
import { refOf } from '../../../files/folder/row.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { type Deadline, DeadlineField, lastEpochOf } from '../../../ui/deadline-field.tsx';
import { type ActionProps, titleFor } from './action-dialog.ts';

export default function LockDialog({ rows, submit, onClose }: ActionProps): ReactNode {
  const clock = useNetworkInfo();
  const [until, setUntil] = useState<Deadline>({ form: 'date', text: '' });
  function lock(): void {
    const lastEpoch = lastEpochOf(clock, until) as bigint;
    submit(({ lockChange }) => lockChange(rows.map(refOf), lastEpoch));
  }
  return (
    <ConfirmDialog title={titleFor('Lock', rows)} action="Lock" size="md" onConfirm={lock} onClose={onClose}>
      <DeadlineField label="The lock ends" clock={clock} value={until} onChange={setUntil} />
      <p>
        Until then nobody, not even you, can delete or move what is stored now. New versions can still be
        added. A lock cannot be lifted early.
      </p>
    </ConfirmDialog>
  );
}
