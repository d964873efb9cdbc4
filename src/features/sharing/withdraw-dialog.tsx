import type { ReactNode } from 'react';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { useClient, useNetworkInfo } from '../../shared/network/client.ts';
import type { MadeLink } from './made-links.ts';
import { endOf, withdraw } from './my-links.ts';

interface Props extends ObjectAddress, Pick<MadeLink, 'files' | 'upload' | 'sources'> {
  lastEpoch?: string | bigint;
  onClose: () => void;
}

function keptAccess({ files, upload, sources }: Props): string {
  if (upload) return 'go on uploading at your cost';
  if (files) return 'go on reading these files';
  return sources
    ? 'go on listing and reading every file, also those that you add'
    : 'go on doing what the link allowed';
}

export function WithdrawDialog(props: Props): ReactNode {
  const { containerId, objectId, lastEpoch, files, upload, onClose } = props;
  const client = useClient();
  const clock = useNetworkInfo();
  const confirm = (): Promise<void> => withdraw(client, { containerId, objectId });
  return (
    <ConfirmDialog danger title="Withdraw this link?" action="Withdraw" onConfirm={confirm} onClose={onClose}>
      <p>From now on, nobody can open the link. Your files stay as they are.</p>
      <div>
        <p className="font-medium">It cannot take back, from someone who has opened it:</p>
        <ul className="mt-1 list-disc space-y-1 pl-5">
          {!upload && <li>The names that they saw, and the files that they downloaded.</li>}
          <li>
            The link’s access. If they left the page open or saved its token, they and whoever they give it to
            can {keptAccess(props)} until{' '}
            {lastEpoch === undefined ? 'the link ends' : endOf(clock, lastEpoch)}.
          </li>
        </ul>
      </div>
      {files && (
        <p className="text-muted">
          Only deleting a file for good ends that access sooner. The trash does not.
        </p>
      )}
    </ConfirmDialog>
  );
}
