import { type ReactNode, useState } from 'react';
import { refOf, type Row } from '../../../files/folder/row.ts';
import { folderFrom, storedPath } from '../../../files/paths.ts';
import { checkMoveOrCopy, homeOf, type MoveOrCopy } from '../../../files/planning/move-or-copy.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { cursorWish } from '../cursor-wish.ts';
import { type ActionProps, titleFor } from './action-dialog.ts';
import { type Destination, FolderPicker } from './folder-picker.tsx';

const ACTIONS = { rename: 'Rename', move: 'Move', copy: 'Copy' };

const selectStem = (input: HTMLInputElement | null): void =>
  input?.setSelectionRange(0, input.value.replace(/(?<=.)\.[^.]*$/, '').length);

export default function MoveDialog({
  mode,
  rows,
  submit,
  onClose,
}: ActionProps & Pick<MoveOrCopy, 'mode'>): ReactNode {
  const first = refOf(rows[0] as Row);
  const [name, setName] = useState(first.name);
  const [destination, setDestination] = useState<Destination>({
    containerId: first.containerId,
    path: storedPath(homeOf(first)),
  });

  function confirm(): void {
    const where: Pick<MoveOrCopy, 'folder' | 'name'> =
      mode === 'rename'
        ? { folder: homeOf(first), name: name === first.name ? name : name.trim() }
        : { folder: folderFrom(destination.path.trim()) };
    const request = { mode, refs: rows.map(refOf), containerId: destination.containerId, ...where };
    checkMoveOrCopy(request);
    if (mode === 'rename')
      cursorWish.set(where.folder + (where.name ?? '') + (first.kind === 'folder' ? '/' : ''));
    submit(({ moveOrCopyChange }) => moveOrCopyChange(request));
  }

  return (
    <ConfirmDialog
      title={titleFor(ACTIONS[mode], rows)}
      action={ACTIONS[mode]}
      size="md"
      onConfirm={confirm}
      onClose={onClose}
    >
      {mode === 'rename' ? (
        <Field label="New name">
          <Input data-autofocus value={name} onValue={setName} ref={selectStem} />
        </Field>
      ) : (
        <FolderPicker value={destination} onChange={setDestination} />
      )}
    </ConfirmDialog>
  );
}
