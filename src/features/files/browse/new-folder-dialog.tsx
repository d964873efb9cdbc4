import { type ReactNode, useState } from 'react';
import { fileAttributes } from '../../../files/attributes.ts';
import { checkName, storedPath } from '../../../files/paths.ts';
import { InputError } from '../../../lib/input.ts';
import { uploadObject } from '../../../neofs/objects/upload.ts';
import { refreshContents, useContainer } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { Field, Input } from '../../../ui/field.tsx';
import { folderExists } from '../actions/gather.ts';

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
    const attributes = fileAttributes(client, storedPath(path));
    await uploadObject(client, { containerId, payload: new Blob(), attributes });
    await refreshContents(containerId);
  }
  return (
    <ConfirmDialog title="New folder" action="Create" onConfirm={create} onClose={onClose}>
      <Field label="Name">
        <Input data-autofocus value={name} onChange={({ target }) => setName(target.value)} />
      </Field>
    </ConfirmDialog>
  );
}
