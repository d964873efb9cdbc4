import { type ReactNode, useState } from 'react';
import { collectionOfCalls } from '../../../conformance/collections/recording.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { getClient } from '../../../shared/network/client.ts';
import { goTo } from '../../../shared/shell/location.ts';
import { Checkbox, Field, Input } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { addCollection, checkNewName, remarksStore } from './collections.ts';

interface SaveCallsDialogProps {
  calls: readonly LoggedCall[];
  onClose: () => void;
}

export function SaveCallsDialog({ calls, onClose }: SaveCallsDialogProps): ReactNode {
  const [name, setName] = useState('Recording');
  const watched = calls.filter(({ source }) => source);
  const [withOwn, setWithOwn] = useState(watched.length === 0);
  const chosen = withOwn ? calls : watched;

  async function save(): Promise<void> {
    const { collection, notes } = await collectionOfCalls(checkNewName(name), chosen, getClient);
    remarksStore.set({ title: `Saved “${addCollection(collection)}”, with these changes`, lines: notes });
    goTo('/inspector/checks');
  }

  return (
    <ConfirmDialog
      title={`Save ${formatCount(chosen.length, 'call')} as a collection`}
      action="Save"
      onConfirm={save}
      onClose={onClose}
    >
      <Field label="Name">
        <Input data-autofocus value={name} onValue={setName} />
      </Field>
      <p>
        The collection does the same on any node, with keys and IDs of its own, and expects the same answers.
        It holds rules, attributes and small payloads, but no key or token.
      </p>
      {watched.length > 0 && watched.length < calls.length && (
        <Checkbox
          label="Include this page’s own calls"
          checked={withOwn}
          onChange={() => setWithOwn(!withOwn)}
        />
      )}
    </ConfirmDialog>
  );
}
