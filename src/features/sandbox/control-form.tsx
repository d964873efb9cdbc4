import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { messageOf } from '../../neofs/errors.ts';
import { Button } from '../../ui/button.tsx';
import { FieldError } from '../../ui/field.tsx';
import { toast } from '../../ui/toast.tsx';

interface Props {
  title: string;
  description: ReactNode;
  action: string;
  /** Given each field's text by its name. Resolves to the confirmation. */
  onSubmit: (field: (name: string) => string) => Promise<string>;
  children?: ReactNode;
}

export function ControlForm({ title, description, action, onSubmit, children }: Props): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: async (data: FormData) => onSubmit((name) => ((data.get(name) ?? '') as string).trim()),
    onSuccess: (text) => toast(text),
  });
  return (
    <form
      aria-label={title}
      className="grid gap-x-6 gap-y-2 p-4 md:grid-cols-[15rem_1fr]"
      onSubmit={(event) => {
        event.preventDefault();
        mutate(new FormData(event.currentTarget));
      }}
    >
      <div>
        <h2 className="font-semibold">{title}</h2>
        <p className="text-xs text-muted">{description}</p>
      </div>
      <div className="min-w-0 space-y-2">
        <div className="flex flex-wrap items-end gap-2">
          {children}
          <Button type="submit" busy={isPending}>
            {action}
          </Button>
        </div>
        {error && <FieldError>{messageOf(error)}</FieldError>}
      </div>
    </form>
  );
}
