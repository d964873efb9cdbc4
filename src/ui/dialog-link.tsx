import { type ReactNode, Suspense, useState } from 'react';

interface DialogLinkProps {
  label: string;
  /** Draws the dialog, which may be lazy, while it is open. */
  children: (close: () => void) => ReactNode;
}

export function DialogLink({ label, children }: DialogLinkProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)} className="link min-h-6">
        {label}
      </button>
      <Suspense>{open && children(() => setOpen(false))}</Suspense>
    </>
  );
}
