import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { listContainers, recentContainer } from '../../neofs/containers/read.ts';
import { unixNow } from '../../neofs/messages/attributes.ts';
import { parseId } from '../../neofs/messages/ids.ts';
import { MAX_CONTEXTS } from '../../neofs/tokens/session-rules.ts';
import { useClient, useScope } from '../../shared/network/client.ts';
import { Button } from '../../ui/button.tsx';
import { Checkbox, Field, Input, Select } from '../../ui/field.tsx';
import { formatDate, formatDuration, shortId } from '../../ui/format.ts';
import { toggled } from '../../ui/toggled.ts';
import { ALL_PERMISSIONS, type Permission, type SessionChoice } from '../../wallet/session-choice.ts';

const LIFETIMES = [15 * 60, 60 * 60, 8 * 3600, 24 * 3600, 7 * 24 * 3600];
const MOST_LISTED = 100;

export interface ChoiceProps {
  choice: SessionChoice;
  onChange: (choice: SessionChoice) => void;
}

const permissionWords = (permission: Permission, { containerIds }: SessionChoice): string =>
  ({
    read: 'List and download files',
    upload: 'Upload files',
    delete: 'Delete files',
    manage: containerIds
      ? 'Change access rules and settings'
      : 'Create containers and change their access rules',
    destroy: 'Delete containers',
  })[permission];

export function LifetimeField({
  choice,
  onChange,
  inEpochs,
}: ChoiceProps & { inEpochs?: boolean }): ReactNode {
  const until = formatDate((unixNow() + choice.seconds) * 1000);
  return (
    <Field
      label="For how long"
      hint={`Until ${until}${inEpochs ? ', or up to two of the network’s epochs later' : ''}. It cannot be withdrawn earlier.`}
    >
      <Select
        value={choice.seconds}
        onValue={(value) => onChange({ ...choice, seconds: Number(value) })}
        options={LIFETIMES.map((seconds) => [seconds, formatDuration(seconds)])}
      />
    </Field>
  );
}

function ContainerPicker({ owner, choice, onChange }: ChoiceProps & { owner: string }): ReactNode {
  const chosen = choice.containerIds ?? [];
  const client = useClient();
  const [network] = useScope();
  const [pasted, setPasted] = useState('');
  const [error, setError] = useState<string>();
  const { data: own = [] } = useQuery({
    queryKey: [network, 'named-containers', owner],
    queryFn: async ({ signal }) =>
      Promise.all(
        (await listContainers(client, owner, { signal }))
          .slice(0, MOST_LISTED)
          .map((id) => recentContainer(client, id)),
      ),
  });
  const full = chosen.length >= MAX_CONTEXTS;

  function add(): void {
    const { value, problem } = tryInput(() => parseId(pasted, 'container ID'));
    setError(problem);
    if (!value) return;
    onChange({ ...choice, containerIds: [...new Set([...chosen, value])] });
    setPasted('');
  }

  return (
    <div className="space-y-2 pl-6">
      <div className="max-h-36 overflow-y-auto">
        {[...new Set([...own.map(({ id }) => id), ...chosen])].map((id) => (
          <Checkbox
            key={id}
            label={
              <bdi className="wrap-anywhere">{own.find((each) => each.id === id)?.name ?? shortId(id)}</bdi>
            }
            checked={chosen.includes(id)}
            disabled={full && !chosen.includes(id)}
            onChange={() => onChange({ ...choice, containerIds: toggled(chosen, id) })}
          />
        ))}
      </div>
      <Field label="Another container’s ID" hint={`A session names at most ${MAX_CONTEXTS}.`} error={error}>
        <div className="flex gap-2">
          <Input mono value={pasted} disabled={full} onValue={setPasted} />
          <Button disabled={full} onClick={add}>
            Add
          </Button>
        </div>
      </Field>
    </div>
  );
}

/** Shows what a v2 session will grant, and lets the person narrow it. */
export function SessionChoiceFields({ owner, choice, onChange }: ChoiceProps & { owner: string }): ReactNode {
  const { permissions, containerIds } = choice;
  return (
    <>
      <fieldset className="min-w-0">
        <legend className="mb-1 font-medium">This page may, in your name</legend>
        {ALL_PERMISSIONS.map((permission) => (
          <Checkbox
            key={permission}
            label={permissionWords(permission, choice)}
            checked={permissions.includes(permission)}
            onChange={() => onChange({ ...choice, permissions: toggled(permissions, permission) })}
          />
        ))}
      </fieldset>
      <fieldset className="min-w-0">
        <legend className="mb-1 font-medium">Where</legend>
        <Checkbox
          type="radio"
          name="where"
          label="In every container"
          checked={!containerIds}
          onChange={() => onChange({ ...choice, containerIds: undefined })}
        />
        <Checkbox
          type="radio"
          name="where"
          label="Only in containers that I choose"
          checked={Boolean(containerIds)}
          onChange={() => onChange({ ...choice, containerIds: [] })}
        />
        {containerIds && <ContainerPicker owner={owner} choice={choice} onChange={onChange} />}
      </fieldset>
      <LifetimeField choice={choice} onChange={onChange} />
    </>
  );
}
