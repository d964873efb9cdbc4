import { type ReactNode, useState } from 'react';
import { InputError } from '../../../lib/input.ts';
import type { FileEntry } from '../../../files/entries.ts';
import { checkName, folderFrom, parentOf, storedPath } from '../../../files/paths.ts';
import { useClientFor } from '../../../shared/container/object-header.ts';
import type { ClashChoice } from '../../../transfers/upload-batch.ts';
import { Choices, Field, Input } from '../../../ui/field.tsx';
import { formatCount } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import type { Row } from '../row.ts';
import { BatchDialog } from './batch-dialog.tsx';
import type { ActionProps } from './commands.tsx';
import { type Destination, FolderPicker } from './folder-picker.tsx';
import type { Item } from './gather.ts';
import { type Placing, planPlacing } from './plan-placing.ts';
import type { Job } from './use-batch.ts';
import { aboutRewriting } from './wording.ts';

const WORDS = { rename: ['Rename', 'Renamed'], move: ['Move', 'Moved'], copy: ['Copy', 'Copied'] } as const;

const selectStem = (input: HTMLInputElement | null): void =>
  input?.setSelectionRange(0, input.value.replace(/(?<=.)\.[^.]*$/, '').length);

const homeOf = ({ kind, path = '', name }: Row): string =>
  kind === 'folder' || !name ? parentOf(path) : path.slice(0, -name.length);

function ClashChoices({
  clashes,
  value,
  onChange,
}: {
  clashes: FileEntry[];
  value: ClashChoice;
  onChange: (choice: ClashChoice) => void;
}): ReactNode {
  const versions = clashes.reduce((sum, file) => sum + file.versions.length, 0);
  return (
    <>
      <Notice tone="warn">{formatCount(clashes.length, 'name is', 'names are')} taken there.</Notice>
      <Choices<ClashChoice>
        label="For those"
        value={value}
        onChange={onChange}
        options={[
          { value: 'keep both', label: 'Keep both', hint: 'The newcomer gets a number.' },
          {
            value: 'replace',
            label: 'Replace',
            hint: `Deletes ${formatCount(versions, 'stored version')} there.`,
          },
          { value: 'skip', label: 'Skip', hint: 'They stay where they are.' },
        ]}
      />
    </>
  );
}

/** Rename, move and copy all write a file again under another path. */
export default function PlaceDialog({
  mode,
  ...props
}: ActionProps & { mode: keyof typeof WORDS }): ReactNode {
  const { rows } = props;
  const first = rows[0] as Row;
  const clientFor = useClientFor();
  const [name, setName] = useState(first.name);
  const [destination, setDestination] = useState<Destination>({
    containerId: first.containerId,
    path: storedPath(homeOf(first)),
  });
  // An answer holds only for the place that it was asked about.
  const [asked, setAsked] = useState<{ about: string; clashes: FileEntry[]; choice: ClashChoice }>();
  const about = JSON.stringify([name, destination]);
  const question = asked?.about === about ? asked : undefined;

  function placing(): Placing {
    const { containerId } = destination;
    if (mode === 'rename') {
      const wanted = checkName(name === first.name ? name : name.trim());
      const relativeOf = ({ relative }: Item): string =>
        first.kind === 'folder' ? wanted + relative.slice(first.name.length) : wanted;
      return { containerId, folder: homeOf(first), relativeOf, keepsSource: false };
    }
    const folder = folderFrom(destination.path.trim());
    if (
      rows.some(
        (row) =>
          row.kind === 'folder' && row.containerId === containerId && folder.startsWith(row.path ?? ''),
      )
    )
      throw new InputError('A folder cannot go inside itself.');
    return { containerId, folder, relativeOf: ({ relative }) => relative, keepsSource: mode === 'copy' };
  }

  async function plan(items: readonly Item[]): Promise<Job[] | undefined> {
    const planned = await planPlacing(clientFor, items, placing(), question?.choice);
    if ('jobs' in planned) return planned.jobs;
    setAsked({ about, clashes: planned.clashes, choice: 'keep both' });
    return undefined;
  }

  return (
    <BatchDialog
      {...props}
      action={WORDS[mode][0]}
      done={WORDS[mode][1]}
      destination={destination.containerId}
      describe={
        mode === 'copy' ? ({ files }) => `This copies ${files}. A copy has an ID of its own.` : aboutRewriting
      }
      plan={plan}
    >
      {mode === 'rename' ? (
        <Field label="New name">
          <Input
            data-autofocus
            value={name}
            onChange={({ target }) => setName(target.value)}
            ref={selectStem}
          />
        </Field>
      ) : (
        <FolderPicker value={destination} onChange={setDestination} />
      )}
      {question && (
        <ClashChoices
          clashes={question.clashes}
          value={question.choice}
          onChange={(choice) => setAsked({ ...question, choice })}
        />
      )}
    </BatchDialog>
  );
}
