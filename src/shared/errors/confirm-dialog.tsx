import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { ErrorCard } from './error-card.tsx';

interface ConfirmDialogProps {
  title: ReactNode;
  /** The confirming button's label. */
  action: string;
  /** The dialog closes when this succeeds, and shows its failure otherwise. */
  onConfirm: () => unknown;
  onClose: () => void;
  danger?: boolean;
  disabled?: boolean;
  size?: 'sm' | 'md' | 'lg';
  children: ReactNode;
}

/** A form or a question with one action. */
export function ConfirmDialog({
  title,
  action,
  onConfirm,
  onClose,
  danger,
  disabled,
  size = 'sm',
  children,
}: ConfirmDialogProps): ReactNode {
  const { mutate, isPending, error, reset } = useMutation({ mutationFn: async () => onConfirm() });
  return (
    <Dialog
      title={title}
      size={size}
      onClose={onClose}
      onEdit={() => error && reset()}
      onSubmit={() => !isPending && !disabled && mutate(undefined, { onSuccess: onClose })}
      footer={
        <>
          <Button onClick={onClose}>{isPending ? 'Hide' : 'Cancel'}</Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={isPending} disabled={disabled}>
            {action}
          </Button>
        </>
      }
    >
      {children}
      {error && (
        <div ref={(element) => element?.scrollIntoView({ block: 'nearest' })}>
          <ErrorCard error={error} />
        </div>
      )}
    </Dialog>
  );
}
