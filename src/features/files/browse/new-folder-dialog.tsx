import { type ReactNode, useState } from 'react';
import { folderExists } from '../../../files/listing/list.ts';
import { checkName } from '../../../files/paths.ts';
import { InputError } from '../../../lib/input.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { uploadFiles } from '../../../shared/transfers/transfers.ts';
import { Field, Input } from '../../../ui/field.tsx';
import { cursorWish } from '../cursor-wish.ts';

export default function NewFolderDialog({
  folder,
  onClose,
}: {
  folder: string;
  onClose: () => void;
}): ReactNode {
  const { client, containerId } = useContainer();
  const [name, setName] = useState('');
  async function create(): Promise<void> {
    const path = `${folder}${checkName(name.trim())}/`;
    if (await folderExists(client, containerId, path))
      throw new InputError('There is already a folder of that name here.');
    const files = [{ file: new File([], ''), relativePath: path.slice(folder.length) }];
    cursorWish.set(path);
    void uploadFiles({ client, containerId, folder, files, action: 'create' });
  }
  return (
    <ConfirmDialog title="New folder" action="Create" onConfirm={create} onClose={onClose}>
      <Field label="Name">
        <Input data-autofocus value={name} onValue={setName} />
      </Field>
    </ConfirmDialog>
  );
}
