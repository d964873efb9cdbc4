import { type ReactNode, useId } from 'react';

/** A row of headline figures. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <div className="grid grid-cols-[repeat(auto-fit,minmax(9.5rem,1fr))] gap-3">{children}</div>;
}

interface StatProps {
  label: string;
  note?: ReactNode;
  children: ReactNode;
}

export function Stat({ label, note, children }: StatProps): ReactNode {
  const id = useId();
  return (
    <div role="group" aria-labelledby={id} className="card min-w-0 space-y-0.5 p-3 wrap-anywhere">
      <p id={id} className="text-xs font-medium text-muted">
        {label}
      </p>
      <p className="text-lg font-semibold tracking-tight tabular-nums">{children}</p>
      {note && <div className="text-xs text-muted">{note}</div>}
    </div>
  );
}
