import { lazy, type ReactNode, Suspense, useState } from 'react';
import { hasStatus } from '../../../neofs/errors.ts';
import * as Status from '../../../neofs/status/names.ts';

const DenialDialog = lazy(() => import('./denial-dialog.tsx'));

export default function WhyDenied({ error }: { error: unknown }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    hasStatus(error, Status.ACCESS_DENIED) &&
    error.request?.containerId && (
      <>
        <button type="button" onClick={() => setOpen(true)} className="link min-h-6">
          Why was it denied?
        </button>
        <Suspense>{open && <DenialDialog error={error} onClose={() => setOpen(false)} />}</Suspense>
      </>
    )
  );
}
