import { useMutation } from '@tanstack/react-query';
import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { MAX_PAYLOAD_BYTES } from '../../../inspect/console/form-call.ts';
import { MISSING_PAYLOAD } from '../../../inspect/console/missing-payload.ts';
import { readInputFile } from '../../../inspect/formats/formats.ts';
import { toBase64 } from '../../../lib/bytes.ts';
import { Field, Textarea } from '../../../ui/field.tsx';
import { FileButton } from '../../../ui/file-button.tsx';
import { formatCount } from '../../../ui/format.ts';
import { changeCall } from '../workspace/workspace.ts';

/** A text area lays out a longer text too slowly to type in. */
const MAX_SHOWN_CHARACTERS = 20_000;

async function takePayloadFrom(file: File): Promise<void> {
  changeCall({ payload: toBase64(await readInputFile(file, MAX_PAYLOAD_BYTES)) || undefined });
}

export function PayloadField({ payload }: { payload: string }): ReactNode {
  const { mutate, error } = useMutation({ mutationFn: takePayloadFrom });
  const isMissing = payload === MISSING_PAYLOAD;
  const isLong = payload.length > MAX_SHOWN_CHARACTERS;
  return (
    <div className="space-y-2">
      <Field
        label="Payload"
        hint="text:hello, hex:0a1b or Base64"
        error={
          error?.message ?? (isMissing && 'The log kept only its start. Choose the file, or write another.')
        }
      >
        <Textarea
          mono
          rows={2}
          value={isMissing || isLong ? '' : payload}
          placeholder={isLong ? `${formatCount(payload.length, 'character')}. Type to replace them.` : ''}
          onValue={(value) => changeCall({ payload: value || undefined })}
        />
      </Field>
      <FileButton icon={FolderOpen} onFiles={([file]) => file && mutate(file)}>
        Choose a file
      </FileButton>
    </div>
  );
}
