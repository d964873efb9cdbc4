import { useMutation } from '@tanstack/react-query';
import type { FileEntry } from '@zip.js/zip.js';
import { Download, Lock } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { kindOf } from '../../../files/kinds.ts';
import { InputError } from '../../../lib/input.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Field, FieldError, Input } from '../../../ui/field.tsx';
import { FileIcon } from '../../../ui/file-icon.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { formatDate, formatSize } from '../../../ui/format.ts';
import { saveFile } from '../../../ui/save-file.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { unpackEntry } from './read-zip.ts';

/** One file in a zip, which can be saved by itself. */
export function EntryLine({ name, entry }: { name: string; entry: FileEntry }): ReactNode {
  /** Set while the password is asked for. */
  const [password, setPassword] = useState<string>();
  const {
    mutate: save,
    isPending,
    error,
  } = useMutation({
    mutationFn: async () => saveFile(name, await unpackEntry(entry, { password })),
    onSuccess: () => setPassword(undefined),
    // The password is not to outlast its use.
    gcTime: 0,
  });
  const problem =
    error && (error instanceof InputError ? error.message : 'It could not be read just now. Try again.');
  return (
    <li>
      <div className="flex h-11 items-center gap-3 pr-1 pl-3 sm:h-10">
        <FileIcon kind={kindOf(name)} />
        <FileName name={name} className="flex-1" />
        {entry.encrypted && <Lock role="img" aria-label="Has a password" className="text-muted" />}
        <span className="text-muted max-sm:hidden">{formatDate(entry.lastModDate)}</span>
        <span className="w-16 shrink-0 text-right text-muted tabular-nums">
          {formatSize(entry.uncompressedSize)}
        </span>
        <Button
          variant="ghost"
          icon={Download}
          title="Save"
          aria-label={`Save ${visibleText(name)}`}
          busy={isPending}
          className="px-2!"
          onClick={() => (entry.encrypted ? setPassword('') : save())}
        />
      </div>
      {problem && password === undefined && (
        <div className="pr-3 pb-2 pl-10">
          <FieldError>{problem}</FieldError>
        </div>
      )}
      {password !== undefined && (
        <Dialog
          title="This file has a password"
          size="sm"
          onClose={() => setPassword(undefined)}
          onSubmit={() => save()}
          submit={{ label: 'Save', busy: isPending, disabled: !password }}
        >
          <Field label="Password" error={problem || undefined}>
            <Input data-autofocus type="password" autoComplete="off" value={password} onValue={setPassword} />
          </Field>
        </Dialog>
      )}
    </li>
  );
}
