import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { encodingLabel, ENCODINGS } from '../../../files/text/encodings.ts';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { Choices, Field, Select } from '../../../ui/field.tsx';
import type { Draft } from './use-draft.ts';

interface Props {
  draft: Draft;
  onChanged: () => void;
  onClose: () => void;
}

/** It is no form, so that Enter does not send it: only its button changes the encoding. */
export function EncodingDialog({ draft, onChanged, onClose }: Props): ReactNode {
  const [encoding, setEncoding] = useState(draft.encoding);
  const canReread = !draft.unsaved && draft.state.doc.length > 0;
  const [way, setWay] = useState(canReread ? 'reread' : 'convert');
  const { mutate, error, isPending } = useMutation({
    mutationFn: async () => (way === 'reread' ? draft.readAs(encoding) : draft.convertTo(encoding)),
    onSuccess() {
      onChanged();
      onClose();
    },
  });
  return (
    <Dialog
      title="Change the encoding"
      size="sm"
      onClose={onClose}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button
            variant="primary"
            busy={isPending}
            disabled={encoding === draft.encoding}
            onClick={() => mutate()}
          >
            {way === 'reread' ? 'Read again' : 'Convert'}
          </Button>
        </>
      }
    >
      <Field label="Encoding">
        <Select
          value={encoding}
          onValue={setEncoding}
          options={new Map([...ENCODINGS, [draft.encoding, encodingLabel(draft.encoding)]])}
        />
      </Field>
      <Choices
        label="What to do"
        value={way}
        onChange={setWay}
        options={[
          {
            value: 'reread',
            label: 'Read the file again',
            hint: draft.unsaved
              ? 'Save or undo your changes first.'
              : 'Choose this if the letters look wrong.',
            disabled: !canReread,
          },
          { value: 'convert', label: 'Convert the file', hint: 'The next save rewrites all of it.' },
        ]}
      />
      <ErrorCard error={error} />
    </Dialog>
  );
}
