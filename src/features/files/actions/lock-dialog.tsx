import { type ReactNode, useState } from 'react';
import { lockObject } from '../../../neofs/objects/remove.ts';
import { useClientFor } from '../../../shared/container/object-header.ts';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { type Deadline, DeadlineField, lastEpochOf } from '../../../ui/deadline-field.tsx';
import { BatchDialog } from './batch-dialog.tsx';
import type { ActionProps } from './commands.tsx';
import type { Item } from './gather.ts';
import type { Job } from './use-batch.ts';

export default function LockDialog(props: ActionProps): ReactNode {
  const clientFor = useClientFor();
  const clock = useNetworkInfo();
  const [until, setUntil] = useState<Deadline>({ form: 'date', text: '' });
  function plan(items: readonly Item[]): Job[] {
    const lastEpoch = lastEpochOf(clock, until) as bigint;
    return items.flatMap((item): Job[] => {
      const { containerId, newest } = item;
      if (!newest) return [];
      const address = { containerId, objectId: newest.objectId };
      return [{ item, run: (signal) => lockObject(clientFor(containerId), address, lastEpoch, { signal }) }];
    });
  }
  return (
    <BatchDialog
      {...props}
      action="Lock"
      done="Locked"
      describe={({ files }) =>
        `Until then nobody, not even you, can delete, move or replace ${files}. A lock cannot be lifted early.`
      }
      plan={plan}
    >
      <DeadlineField label="The lock ends" clock={clock} value={until} onChange={setUntil} />
    </BatchDialog>
  );
}
