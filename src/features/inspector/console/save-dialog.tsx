import { type ReactNode, useState } from 'react';
import type { Collection, SavedCheck } from '../../../conformance/collection.ts';
import { specWithoutTokens } from '../../../inspect/console/call-spec.ts';
import { unsetVariables, type Variables } from '../../../inspect/console/variables.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { InputError } from '../../../lib/input.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Checkbox, Field, Input, Select } from '../../../ui/field.tsx';
import { toast } from '../../../ui/toast.tsx';
import { describeExpectation } from '../checks/wording.ts';
import { addCollection, changeCollection, checkNewName, collectionsStore } from '../collections.ts';
import { draftStore, sendingStore } from '../workspace.ts';

/** A check that expects nothing yet is saved as expecting the answer that it just got. */
function expectationOf(check: SavedCheck, answer: LoggedCall | undefined): SavedCheck['expect'] {
  if (check.expect || answer?.method !== check.call.method) return check.expect;
  if (answer.status !== undefined) return { status: answer.status };
  return answer.grpcStatus ? { grpcStatus: answer.grpcStatus } : undefined;
}

/** Adds a check, and copies in the variables that it uses and that the collection does not already set. */
function withCheck(
  { checks, variables }: Collection,
  check: SavedCheck,
  known: Variables,
): Partial<Collection> {
  const made = Object.assign({}, variables, ...checks.map(({ save }) => save)) as Variables;
  const { session, bearer, ...call } = check.call;
  const tokens = unsetVariables([session, bearer], {});
  const needed = unsetVariables({ ...check, call }, made).filter((name) => !tokens.includes(name));
  const index = checks.findIndex(({ name }) => name === check.name);
  return {
    checks: index < 0 ? [...checks, check] : checks.with(index, check),
    variables: {
      ...variables,
      ...Object.fromEntries(Object.entries(known).filter(([name]) => needed.includes(name))),
    },
  };
}

interface SaveDialogProps {
  check: SavedCheck;
  variables: Variables;
  onClose: () => void;
}

export function SaveDialog({ check, variables, onClose }: SaveDialogProps): ReactNode {
  const collections = useStore(collectionsStore);
  const own = collections.find(({ name }) => name === draftStore.get().collection);
  const [name, setName] = useState(check.name || check.call.method);
  const [target, setTarget] = useState((own ?? collections.at(-1))?.name ?? '');
  const [newName, setNewName] = useState(collections.length > 0 ? '' : 'My checks');
  const [keepTokens, setKeepTokens] = useState(false);
  const expect = expectationOf(check, sendingStore.get().sent?.call);
  const bare = specWithoutTokens(check.call);
  const hasTokens = JSON.stringify(bare) !== JSON.stringify(check.call);
  const replaces = collections
    .find((each) => each.name === target)
    ?.checks.some((each) => each.name === name.trim());

  function save(): void {
    if (!name.trim()) throw new InputError('Give the check a name.');
    const collection = target || addCollection({ name: checkNewName(newName), checks: [] });
    const saved = { ...check, name: name.trim(), expect };
    changeCollection(collection, (now) =>
      withCheck(now, { ...saved, call: keepTokens ? check.call : bare }, variables),
    );
    draftStore.update((draft) => ({ ...draft, check: saved, collection }));
    toast(`Saved in “${collection}”`);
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
        It expects {describeExpectation(expect)}.{' '}
        <span className="text-muted">Change that in the Expect tab.</span>
      </p>
      {hasTokens && (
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
