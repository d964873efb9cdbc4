import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { parseObjectAddress } from '../../neofs/messages/ids.ts';
import { resolveContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { goTo } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { Section } from '../../ui/page.tsx';

async function pathOf(text: string): Promise<string> {
  if (!text.includes('/')) return `/c/${await resolveContainer(text)}`;
  const { containerId, objectId } = parseObjectAddress(text);
  return `/c/${containerId}/o/${objectId}`;
}

export function OpenForm(): ReactNode {
  const [text, setText] = useState('');
  const { mutate, reset, error, isPending } = useMutation({
    mutationFn: pathOf,
    onSuccess: (path) => goTo(path),
  });
  const mistake = error instanceof InputError ? error.message : undefined;
  return (
    <Section title="Open someone’s container">
      <form
        className="flex max-w-xl items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          mutate(text);
        }}
      >
        <Field label="Container ID or name" error={mistake} className="flex-1">
          <Input
            value={text}
            onValue={(value) => {
              setText(value);
              reset();
            }}
          />
        </Field>
        <Button type="submit" busy={isPending} className="mt-6">
          Open
        </Button>
      </form>
      {!mistake && <ErrorCard error={error} />}
    </Section>
  );
}
