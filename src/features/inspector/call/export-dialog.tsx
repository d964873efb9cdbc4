import { useMutation } from '@tanstack/react-query';
import { Copy, Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { type ExportOptions, writeLog } from '../../../inspect/log/log-file.ts';
import { logMarkdown } from '../../../inspect/log/log-markdown.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { copyText } from '../../../ui/copy-text.ts';
import { Dialog } from '../../../ui/dialog.tsx';
import { Checkbox, Choices } from '../../../ui/field.tsx';
import { saveFile } from '../../../ui/save-file.ts';

export interface ExportFormat {
  label: string;
  hint: string;
  fileName: string;
  write: (options: ExportOptions) => string | Promise<string>;
}

export const logFormats = (calls: readonly LoggedCall[], name: string): [ExportFormat, ExportFormat] => [
  {
    label: 'JSON',
    hint: 'The exact bytes. It opens again in the inspector.',
    fileName: `${name}.json`,
    write: (options) => writeLog(calls, options),
  },
  {
    label: 'Markdown',
    hint: 'To paste into a ticket.',
    fileName: `${name}.md`,
    write: (options) => logMarkdown(calls, options),
  },
];

interface TokensCheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function TokensCheckbox({ checked, onChange }: TokensCheckboxProps): ReactNode {
  return (
    <Checkbox
      label="Include tokens"
      hint="Whoever holds a session or bearer token may be able to use it."
      checked={checked}
      onChange={() => onChange(!checked)}
    />
  );
}

interface ExportDialogProps {
  title: string;
  formats: ExportFormat[];
  onClose: () => void;
}

export function ExportDialog({ title, formats, onClose }: ExportDialogProps): ReactNode {
  const [index, setIndex] = useState(0);
  const [tokens, setTokens] = useState(false);
  const { fileName, write } = formats[index] as ExportFormat;
  const { mutate, isPending, error } = useMutation({
    async mutationFn(to: 'file' | 'clipboard') {
      const text = await write({ tokens });
      if (to === 'file') saveFile(fileName, text);
      else if (!(await copyText(text))) return;
      onClose();
    },
  });
  return (
    <Dialog
      title={title}
      size="sm"
      onClose={onClose}
      footer={
        <>
          <Button icon={Copy} disabled={isPending} onClick={() => mutate('clipboard')}>
            Copy
          </Button>
          <Button variant="primary" icon={Download} busy={isPending} onClick={() => mutate('file')}>
            Download
          </Button>
        </>
      }
    >
      {formats.length > 1 ? (
        <Choices
          label="Format"
          value={index}
          onChange={setIndex}
          options={formats.map(({ label, hint }, value) => ({ value, label, hint }))}
        />
      ) : (
        <p>{formats[0]?.hint}</p>
      )}
      <TokensCheckbox checked={tokens} onChange={setTokens} />
      <ErrorCard error={error} />
    </Dialog>
  );
}
