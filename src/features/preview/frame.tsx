import { ShieldCheck, ShieldQuestion } from 'lucide-react';
import type { ReactNode } from 'react';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { formatSize } from '../../ui/format.ts';
import { Skeleton } from '../../ui/progress.tsx';
import type { Read, ViewProps } from './use-bytes.ts';

/** "Show more" stops here, since laying out more text would freeze the page. */
const MAX_SHOWN_BYTES = 2 * 1024 * 1024;

interface FrameProps {
  view: ViewProps;
  /** Why what is shown has not been verified. */
  doubt?: string;
  /** How it was read. Unlike `tools`, these show in the details pane too. */
  notes?: ReactNode;
  tools?: ReactNode;
  children?: ReactNode;
}

export function Frame({ view: { compact, full }, doubt, notes, tools, children }: FrameProps): ReactNode {
  return (
    <div
      data-full={full}
      className={full ? 'flex min-h-0 w-full flex-1 flex-col bg-surface' : 'card overflow-hidden'}
    >
      <div
        role="group"
        aria-label="Preview"
        tabIndex={0}
        className={cx(
          'overflow-auto -outline-offset-2',
          full
            ? 'min-h-0 flex-1 [&>:is(article,pre)]:mx-auto [&>:is(article,pre)]:max-w-4xl'
            : compact
              ? 'max-h-60'
              : 'max-h-[70vh]',
        )}
      >
        {children}
      </div>
      <div className="flex min-h-9 flex-wrap items-center gap-x-2 border-t bg-canvas px-3 py-1 text-xs text-muted">
        <p className="flex min-w-0 flex-1 basis-40 gap-1.5">
          {doubt ? <ShieldQuestion className="text-warn" /> : <ShieldCheck className="text-accent" />}
          {doubt ? `Unverified: ${doubt}` : 'Verified against its hash'}
        </p>
        {notes}
        {tools}
      </div>
    </div>
  );
}

export const NoPreview = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="card bg-canvas px-4 py-10 text-center text-muted">{children}</p>
);

/** A frame around bytes that may still be coming, may have failed, or may be only the start. */
export function ReadFrame({ read, tools, ...frame }: { read: Read } & Omit<FrameProps, 'doubt'>): ReactNode {
  const { head, compact } = frame.view;
  const { bytes, whole, error, busy, readMore, retry } = read;
  if (error) return <ErrorCard error={error} onRetry={retry} />;
  if (!bytes) return <Skeleton label="Loading the preview" className="card w-full px-4 py-6" />;
  const doubt = `only the first ${formatSize(bytes.length)} of ${formatSize(head.header.payloadLength)} is read`;
  const allTools = (
    <>
      {!whole && bytes.length < MAX_SHOWN_BYTES && (
        <Button size="sm" busy={busy} onClick={readMore}>
          Show more
        </Button>
      )}
      {tools}
    </>
  );
  return <Frame {...frame} doubt={whole ? undefined : doubt} tools={!compact && allTools} />;
}
