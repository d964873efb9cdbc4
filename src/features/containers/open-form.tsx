import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { InputError } from '../../lib/input.ts';
import { parseObjectAddress } from '../../neofs/messages/ids.ts';
import { resolveContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { goTo } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Input } from '../../ui/field.tsx';

async function pathOf(text: string, tab: string): Promise<string> {
  if (!text.includes('/')) return `/c/${await resolveContainer(text)}${tab}`;
  const { containerId, objectId } = parseObjectAddress(text);
  return `/c/${containerId}${tab || `/o/${objectId}`}`;
}

/** `tab` is the page of the container to open, such as `/search`. */
export function OpenForm({ tab = '' }: { tab?: string }): ReactNode {
  const [text, setText] = useState('');
  const { mutate, reset, error, isPending } = useMutation({
    mutationFn: () => pathOf(text, tab),
    onSuccess: (path) => goTo(path),
  });
  const mistake = error instanceof InputError ? error.message : undefined;
  return (
    <div className="space-y-2">
      <form
        className="flex items-start gap-2"
        onSubmit={(event) => {
          event.preventDefault();
          mutate();
        }}
      >
        <Field
          label={<span className="sr-only">Container ID or name</span>}
          error={mistake}
          className="flex-1 space-y-0! *:[p]:mt-1"
        >
          <Input
            placeholder="ID or name"
            value={text}
            onValue={(value) => {
              setText(value);
              reset();
            }}
          />
        </Field>
        <Button type="submit" busy={isPending}>
          Open
        </Button>
      </form>
      {!mistake && <ErrorCard error={error} />}
    </div>
  );
}
