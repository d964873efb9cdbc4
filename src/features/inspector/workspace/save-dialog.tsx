import { type ReactNode, useState } from 'react';
import { withCheck } from '../../../conformance/collections/add.ts';
import type { SavedCheck } from '../../../conformance/collections/collection.ts';
import { MAX_COPIED_BYTES } from '../../../conformance/collections/copies.ts';
import { replyValues } from '../../../conformance/collections/expect.ts';
import { namesAnyId, type Origin } from '../../../conformance/collections/portable.ts';
import { specWithoutTokens } from '../../../inspect/console/call-spec.ts';
import { readLoggedRequest, senderOf } from '../../../inspect/console/from-logged.ts';
import { type Variables, withValues } from '../../../inspect/console/variables.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { InputError } from '../../../lib/input.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { getClient } from '../../../shared/network/client.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Checkbox, Field, Input, Select } from '../../../ui/field.tsx';
import { formatSize } from '../../../ui/format.ts';
import { StatusText } from '../../../ui/status-chip.tsx';
import { toast } from '../../../ui/toast.tsx';
import { addCollection, changeCollection, checkNewName, collectionsStore } from './collections.ts';
import { describeExpectation } from './wording.ts';
import { draftStore, secondKeyStore } from './workspace.ts';

/** A check that expects no status yet is saved as expecting the one that it just got. */
function expectationOf({ expect }: SavedCheck, answer: LoggedCall | undefined): SavedCheck['expect'] {
  if (!answer || expect?.status !== undefined || expect?.grpcStatus !== undefined) return expect;
  if (answer.status !== undefined) return { status: answer.status, ...expect };
  return answer.grpcStatus ? { grpcStatus: answer.grpcStatus, ...expect } : expect;
}

async function originOf(answer?: LoggedCall, original?: LoggedCall): Promise<Origin> {
  const values =
    answer?.method.endsWith('/Put') && answer.status === 0 ? await replyValues(answer) : undefined;
  return {
    sender: original && senderOf(await readLoggedRequest(original)),
    made: values?.get('body.objectID') ?? values?.get('body.containerID'),
  };
}

interface SaveDialogProps {
  check: SavedCheck;
  variables: Variables;
  /** The last answer to the check's call. */
  answer?: LoggedCall;
  /** Set when the check is a logged call as it was sent, perhaps by a key that is not here. */
  original?: LoggedCall;
  onSaved?: (check: SavedCheck, collection: string) => void;
  onClose: () => void;
}

export function SaveDialog({
  check,
  variables,
  answer,
  original,
  onSaved,
  onClose,
}: SaveDialogProps): ReactNode {
  const collections = useStore(collectionsStore);
  const own = collections.find(({ name }) => name === draftStore.get().collection);
  const [name, setName] = useState(check.name || check.call.method);
  const [target, setTarget] = useState((own ?? collections.at(-1))?.name ?? '');
  const [newName, setNewName] = useState(collections.length > 0 ? '' : 'My checks');
  const [copies, setCopies] = useState(true);
  const [keepTokens, setKeepTokens] = useState(false);
  const expect = expectationOf(check, answer);
  const namesIds = namesAnyId(withValues(check, variables));
  const isPortable = copies || !namesIds;
  const hasTokens = JSON.stringify(specWithoutTokens(check.call)) !== JSON.stringify(check.call);
  const chosen = collections.find((each) => each.name === target);
  const replaces = chosen?.checks.some((each) => each.name === name.trim());

  async function save(): Promise<void> {
    if (!name.trim()) throw new InputError('Give the check a name.');
    const saved = { ...check, name: name.trim(), expect };
    const into = chosen ?? { name: checkNewName(newName), checks: [] };
    const { collection, notes } = await withCheck(into, saved, {
      ...(await originOf(answer, original)),
      known: variables,
      copyFrom: isPortable ? await getClient() : undefined,
      other: secondKeyStore.get()?.address,
      keepTokens,
    });
    if (chosen) changeCollection(target, collection);
    else addCollection(collection);
    onSaved?.(saved, collection.name);
    toast(
      [`Saved in “${collection.name}”.`, ...notes.slice(0, 3)].join(' '),
      notes.length > 0 ? 'warn' : undefined,
    );
  }

  return (
    <ConfirmDialog
      title="Save as check"
      action={replaces ? 'Replace' : 'Save'}
      onConfirm={save}
      onClose={onClose}
    >
      <Field label="Name" hint={replaces && 'This replaces the check of the same name.'}>
        <Input data-autofocus value={name} onValue={setName} />
      </Field>
      {collections.length > 0 && (
        <Field label="Collection">
          <Select
            value={target}
            onValue={setTarget}
            options={[...collections.map(({ name }) => [name, name] as const), ['', 'A new collection…']]}
          />
        </Field>
      )}
      {!target && (
        <Field label="New collection">
          <Input value={newName} onValue={setNewName} />
        </Field>
      )}
      <p className="wrap-anywhere">
        It expects <StatusText text={describeExpectation(expect)} />.{' '}
        <span className="text-muted">Change that in the console’s Expect tab.</span>
      </p>
      {namesIds && (
        <Checkbox
          label="Run on copies, so that it works on any node"
          hint={`The collection then holds the container’s rules, and the attributes and payloads (up to ${formatSize(MAX_COPIED_BYTES)}) of the objects that the call is about.`}
          checked={copies}
          onChange={() => setCopies(!copies)}
        />
      )}
      {hasTokens && !isPortable && (
        <Checkbox
          label="Keep its tokens in this browser"
          hint="Until you sign out. Otherwise the check takes them from the variables session and bearer."
          checked={keepTokens}
          onChange={() => setKeepTokens(!keepTokens)}
        />
      )}
    </ConfirmDialog>
  );
}
