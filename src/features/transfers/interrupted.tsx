import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { nameOf } from '../../files/paths.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useClient, useNetworkKey } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { queueResume } from '../../shared/transfers/transfer-queue.ts';
import {
  dropEntry,
  interruptedUploads,
  journal,
  type JournalEntry,
  journalScope,
  saveEntry,
} from '../../transfers/journal.ts';
import { removeLeftovers } from '../../transfers/leftovers.ts';
import { Button } from '../../ui/button.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';

function InterruptedUpload({ entry }: { entry: JournalEntry }): ReactNode {
  const client = useClient();
  const [mismatch, setMismatch] = useState<InputError>();
  const discard = useMutation({
    mutationFn: async () => {
      saveEntry({ ...entry, draft: '' });
      await removeLeftovers(client, entry);
      dropEntry(entry.key);
    },
  });
  const resume = ([file]: File[]): void => {
    const fits = file?.size === entry.size;
    setMismatch(
      fits
        ? undefined
        : new InputError(`That is not the same file: “${nameOf(entry.path)}” had ${formatSize(entry.size)}.`),
    );
    if (fits) queueResume(client, entry, file);
  };
  const actions = (
    <>
      {entry.draft && (
        <FileButton size="sm" onFiles={resume}>
          Choose the file again
        </FileButton>
      )}
      <Button size="sm" busy={discard.isPending} onClick={() => discard.mutate()}>
        Discard
      </Button>
      {discard.isError && (
        <Button size="sm" onClick={() => dropEntry(entry.key)}>
          Forget it
        </Button>
      )}
    </>
  );
  const error = discard.error ?? mismatch;
  return (
    <Notice banner tone="warn" actions={actions}>
      The upload of “<VisibleText text={entry.path} />” ({formatSize(entry.size)}) was interrupted.{' '}
      {entry.draft ? 'It can go on from its last stored part.' : 'Its parts are still stored.'}
      {error && (
        <div className="my-1">
          <ErrorCard error={error} />
        </div>
      )}
    </Notice>
  );
}

/** Uploads that a closed or reloaded tab left unfinished, for this network and key. */
export function Interrupted(): ReactNode {
  const scope = journalScope(useNetworkKey(), useClient());
  const entries = useStore(journal);
  const [idle, setIdle] = useState<JournalEntry[]>([]);
  useEffect(() => {
    let current = true;
    const look = (): void => void interruptedUploads(scope).then((found) => current && setIdle(found));
    look();
    // Another tab that closes lets go of its uploads without a word.
    addEventListener('focus', look);
    return () => {
      current = false;
      removeEventListener('focus', look);
    };
  }, [scope, entries]);
  return idle.map((entry) => <InterruptedUpload key={entry.key} entry={entry} />);
}
