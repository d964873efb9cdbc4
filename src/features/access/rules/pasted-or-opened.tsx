import { FolderOpen } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Input } from '../../../inspect/formats/formats.ts';
import { Field, Textarea } from '../../../ui/field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';

interface Props {
  label: string;
  hint: string;
  error?: string;
  /** No more of a file is read than one byte past this, which is enough for its reader to refuse it. */
  maxBytes: number;
  /** Undefined once the text is emptied. */
  onInput: (input: Input | undefined) => void;
}

export function PastedOrOpened({ label, hint, error, maxBytes, onInput }: Props): ReactNode {
  const [{ text, fileName }, setSource] = useState({ text: '', fileName: '' });
  async function open(file: File): Promise<void> {
    setSource({ text: '', fileName: file.name });
    onInput(new Uint8Array(await file.slice(0, maxBytes + 1).arrayBuffer()));
  }
  return (
    <div className="space-y-2">
      <Field label={label} hint={hint} error={error}>
        <Textarea
          mono
          rows={3}
          value={text}
          onValue={(value) => {
            setSource({ text: value, fileName: '' });
            onInput(value.trim() ? value : undefined);
          }}
        />
      </Field>
      <div className="flex items-center gap-2">
        <FileButton icon={FolderOpen} onFiles={([file]) => file && void open(file)}>
          Open a file
        </FileButton>
        <span className="truncate text-muted">{fileName}</span>
      </div>
    </div>
  );
}
