import { lazy, type ReactNode } from 'react';
import { CallError } from '../../neofs/errors.ts';
import { DialogLink } from '../../ui/dialog-link.tsx';

const LoggedCallDialog = lazy(() => import('./call/logged-call-dialog.tsx'));

/** Opens the call behind a failure over the page, so that whatever the person was doing stays as it is. */
export default function ShowCall({ error }: { error: unknown }): ReactNode {
  const id = callIdOf(error);
  return (
    id && (
      <DialogLink label="Show the call">{(close) => <LoggedCallDialog id={id} onClose={close} />}</DialogLink>
    )
  );
}

function callIdOf(error: unknown): string | undefined {
  if (error instanceof CallError && error.callId) return error.callId;
  return error instanceof Error ? callIdOf(error.cause) : undefined;
}
