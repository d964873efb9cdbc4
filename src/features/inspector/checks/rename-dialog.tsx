import { type ReactNode, useState } from 'react';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Field, Input } from '../../../ui/field.tsx';

interface RenameDialogProps {
  what: string;
  name: string;
  /** It may throw to refuse the name. */
  onRename: (name: string) => void;
  onClose: () => void;
}

export function RenameDialog({ what, name, onRename, onClose }: RenameDialogProps): ReactNode {
  const [typed, setTyped] = useState(name);
  const newName = typed.trim();
  return (
    <ConfirmDialog
      title={`Rename the ${what}`}
      action="Rename"
      disabled={!newName}
      onConfirm={() => newName !== name && onRename(newName)}
      onClose={onClose}
    >
      <Field label="Name">
        <Input data-autofocus value={typed} onValue={setTyped} onFocus={({ target }) => target.select()} />
      </Field>
    </ConfirmDialog>
  );
}
