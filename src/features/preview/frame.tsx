import { Download, ShieldCheck, ShieldQuestion } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { kindOf } from '../../files/kinds.ts';
import { InputError } from '../../lib/input.ts';
import { isMissing, isRemoved } from '../../neofs/errors.ts';
import { useClientFor } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { downloadObject } from '../../shared/transfers/transfers.ts';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { FileIcon } from '../../ui/file-icon.tsx';
import { formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Spinner } from '../../ui/progress.tsx';
import type { Read, ViewProps } from './use-bytes.ts';

/** "Show more" stops here, since laying out more text would freeze the page. */
const MAX_SHOWN_BYTES = 2 * 1024 * 1024;

interface FrameProps {
  view: ViewProps;
  /** Why what is shown has not been verified. */
  doubt?: string;
  /** Stays in view between the content and the status line. */
  bar?: ReactNode;
  tools?: ReactNode;
  /** A new one scrolls back to the top. */
  scrollKey?: unknown;
  children?: ReactNode;
}

export function Frame({
  view: { technical, full },
  doubt,
  bar,
  tools,
  scrollKey,
  children,
}: FrameProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => void scroller.current?.scrollTo({ top: 0 }), [scrollKey]);
  return (
    <div
      data-full={full}
      className={full ? 'flex min-h-0 w-full flex-1 flex-col bg-surface' : 'card overflow-hidden'}
    >
      <div
        ref={scroller}
        role="group"
        aria-label="Preview"
        data-scroller
        tabIndex={0}
        className={cx(
          'relative overflow-auto text-start -outline-offset-2',
          full
            ? 'min-h-0 flex-1 [&>:is(article,pre)]:mx-auto [&>:is(article,pre)]:max-w-4xl'
            : 'max-h-[70vh]',
        )}
      >
        {children}
      </div>
      {bar}
      <div className="flex min-h-9 flex-wrap items-center justify-end gap-x-2 border-t bg-canvas px-3 py-1 text-xs text-muted empty:hidden">
        {!doubt && (
          <p className="mr-auto flex gap-1.5">
            <ShieldCheck className="text-accent" />
            {technical ? 'Verified against its hash' : 'Verified'}
          </p>
        )}
        {doubt && technical && (
          <p className="mr-auto flex gap-1.5">
            <ShieldQuestion className="text-warn" />
            Unverified: {doubt}
          </p>
        )}
        {tools}
      </div>
    </div>
  );
}

/** Stands in for a file that cannot be shown, and says why. Outside the viewer, the page has its own Download. */
export function NoPreview({ view, children }: { view: ViewProps; children: ReactNode }): ReactNode {
  const { head, name, type, full, toggleBytes } = view;
  const { containerId, objectId, header } = head;
  const client = useClientFor()(containerId);
  return (
    <div className={cx('flex flex-col items-center px-4 py-10 text-center', !full && 'card bg-canvas')}>
      <FileIcon kind={kindOf(name, type)} className="size-16! stroke-1!" />
      <p role="status" className="mt-3 font-medium">
        {children}
      </p>
      <p className="mt-1 text-muted">{formatSize(header.payloadLength)}</p>
      {full && (
        <Button
          variant="primary"
          icon={Download}
          className="mt-4"
          onClick={() => downloadObject({ client, containerId, objectId })}
        >
          Download
        </Button>
      )}
      {header.payloadLength > 0n && (
        <Button variant="ghost" size="sm" className="mt-2" onClick={toggleBytes}>
          Show the bytes
        </Button>
      )}
    </div>
  );
}

export function ReadFailure({ error, onRetry }: { error: unknown; onRetry?: () => void }): ReactNode {
  if (isRemoved(error)) return <Notice tone="warn">This file was deleted.</Notice>;
  if (!isMissing(error)) return <ErrorCard error={error} onRetry={onRetry} />;
  return (
    <Notice tone="warn" action={onRetry && { label: 'Try again', onClick: onRetry }}>
      This file cannot be reached just now, or may have been removed.
    </Notice>
  );
}

/** What stands in a preview's place while it loads, or once it has failed. An `InputError` is the file's own fault. */
export function Pending({
  view,
  error,
  retry,
}: { view: ViewProps } & Partial<Pick<Read, 'error' | 'retry'>>): ReactNode {
  if (error instanceof InputError) return <NoPreview view={view}>{error.message}</NoPreview>;
  if (error) return <ReadFailure error={error} onRetry={retry} />;
  return <Spinner label="Loading the preview" className="justify-center py-10" />;
}

/** A frame around bytes that may still be coming, may have failed, or may be only the start. */
export function ReadFrame({ read, tools, ...frame }: { read: Read } & Omit<FrameProps, 'doubt'>): ReactNode {
  const { head, technical } = frame.view;
  const { bytes, whole, error, busy, readMore } = read;
  if (error || !bytes) return <Pending view={frame.view} {...read} />;
  const start = formatSize(bytes.length);
  const all = formatSize(head.header.payloadLength);
  const allTools = (
    <>
      {!whole && !technical && (
        <p className="mr-auto">
          The first {start} of {all} is shown.
        </p>
      )}
      {!whole && bytes.length < MAX_SHOWN_BYTES && (
        <Button size="sm" busy={busy} onClick={readMore}>
          Show more
        </Button>
      )}
      {tools}
    </>
  );
  return (
    <Frame
      {...frame}
      doubt={whole ? undefined : `only the first ${start} of ${all} is read`}
      tools={allTools}
    />
  );
}
