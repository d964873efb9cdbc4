import { FileUp, FolderUp } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { fileAttributes } from '../../../files/attributes.ts';
import { storedPath } from '../../../files/paths.ts';
import { InputError } from '../../../lib/input.ts';
import { type Attribute, checkAttributes } from '../../../neofs/messages/attributes.ts';
import { draftHeader, objectIdOf } from '../../../neofs/objects/form.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import type { UploadRequest } from '../../../shared/transfers/requests.ts';
import { filesFromInput } from '../../../shared/transfers/transfers.ts';
import { AttributeEditor, filledAttributes } from '../../../ui/attribute-editor.tsx';
import { DeadlineField, lastEpochOf, NO_DEADLINE } from '../../../ui/deadline-field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { useAttributeSuggestions } from '../use-survey.ts';

export type UploadOptions = Pick<UploadRequest, 'attributes' | 'expiryEpoch'>;

interface Props {
  folder: string;
  onStart: (files: UploadRequest['files'], options: UploadOptions) => void;
  onClose: () => void;
}

export default function UploadDialog({ folder, onStart, onClose }: Props): ReactNode {
  const { client, containerId } = useContainer();
  const clock = useNetworkInfo();
  const [files, setFiles] = useState<File[]>([]);
  const [rows, setRows] = useState<Attribute[]>([{ key: '', value: '' }]);
  const [expiry, setExpiry] = useState(NO_DEADLINE);

  async function upload(): Promise<void> {
    const picked = filesFromInput(files);
    const attributes = filledAttributes(rows);
    const expiryEpoch = lastEpochOf(clock, expiry);
    checkAttributes(attributes);
    if (attributes.some(({ key }) => key === 'FilePath' || key === 'FileName'))
      throw new InputError(
        'FilePath and FileName come from each file’s own name. Rename it after the upload.',
      );
    if (!picked[0]) throw new InputError('Choose the files to upload.');
    // A header that is too large is caught here, where what was typed can still be changed.
    const sample = fileAttributes(client, storedPath(folder + picked[0].relativePath), {
      custom: attributes,
    });
    objectIdOf(await draftHeader(client, { containerId, attributes: sample }));
    onStart(picked, { attributes, expiryEpoch });
  }

  return (
    <ConfirmDialog
      title="Upload with attributes"
      action="Upload"
      size="md"
      onConfirm={upload}
      onClose={onClose}
    >
      <div className="flex flex-wrap items-center gap-2">
        <FileButton multiple icon={FileUp} onFiles={setFiles}>
          Pick files
        </FileButton>
        <FileButton folder icon={FolderUp} onFiles={setFiles}>
          Pick a folder
        </FileButton>
        <p role="status" className="text-muted">
          {files.length > 0 && formatCount(files.length, 'file')}
        </p>
      </div>
      <fieldset className="space-y-2">
        <legend className="font-medium">Attributes</legend>
        <p className="text-xs text-muted">
          Labels to search by, such as Project = Apollo. Each file gets them all.
        </p>
        <AttributeEditor value={rows} onChange={setRows} suggest={useAttributeSuggestions()} />
      </fieldset>
      <DeadlineField label="Expires" noneLabel="Never" clock={clock} value={expiry} onChange={setExpiry} />
    </ConfirmDialog>
  );
}
