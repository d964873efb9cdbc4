import { useIsFetching } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight, Download, Pause, Play, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { kindOf } from '../../files/kinds.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { useHeader } from '../../shared/container/object-header.ts';
import { useClientFor } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import type { SlotProps, ViewedFile } from '../../shared/shell/extension.ts';
import { downloadObject } from '../../shared/transfers/transfers.ts';
import { IconButton } from '../../ui/button.tsx';
import { Modal } from '../../ui/dialog.tsx';
import { formatNumber } from '../../ui/format.ts';
import { shortcutKey } from '../../ui/keys.ts';
import { Spinner } from '../../ui/progress.tsx';
import { useDocumentEvent } from '../../ui/use-document-event.ts';
import { VisibleText } from '../../ui/visible-text.tsx';
import Preview from './preview.tsx';
import { MAX_WHOLE_BYTES, useBytes } from './use-bytes.ts';
import { useSwipe } from './use-swipe.ts';

const SLIDE_MS = 3000;
const MAX_READ_AHEAD_BYTES = 16 * 1024 * 1024;

const isImage = ({ name, contentType }: ViewedFile): boolean => kindOf(name, contentType) === 'image';

function Held({ head }: { head: VerifiedHeader }): ReactNode {
  useBytes(head, MAX_WHOLE_BYTES);
  return null;
}

/** Reads an image and keeps it, so that it shows at once when its turn comes. */
function ReadAhead({ containerId, objectId }: ViewedFile): ReactNode {
  const head = useHeader(containerId, objectId).data;
  return head && head.header.payloadLength <= MAX_READ_AHEAD_BYTES && <Held head={head} />;
}

function Stage({ containerId, objectId }: ViewedFile): ReactNode {
  const { data: head, error, refetch } = useHeader(containerId, objectId);
  if (error) return <ErrorCard error={error} onRetry={() => void refetch()} />;
  if (!head) return <Spinner label="Loading" className="justify-center" />;
  return <Preview containerId={containerId} objectId={objectId} full />;
}

/** One file of a list at a time, over the whole window. */
export default function Viewer({
  files,
  index,
  onIndex,
  onClose,
  more,
  actions,
}: SlotProps['object.viewer']): ReactNode {
  const clientFor = useClientFor();
  const frame = useRef<HTMLDivElement>(null);
  const [playing, setPlaying] = useState(false);
  const file = files[index];
  const go = (to: number): void => {
    if (files[to]) onIndex(to);
  };
  const swipe = useSwipe((step) => go(index + step));

  const following = files.findIndex((each, at) => at > index && isImage(each));
  const nextSlide = following < 0 ? files.findIndex(isImage) : following;
  const canPlay = nextSlide >= 0 && nextSlide !== index;
  const loading = useIsFetching({ predicate: ({ queryKey }) => queryKey.includes(file?.objectId) }) > 0;
  const advance = useEffectEvent(() => go(nextSlide));
  useEffect(() => {
    const timer = playing && !loading ? setTimeout(() => advance(), SLIDE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, loading, index]);
  // The control that had the focus may have gone with the file before.
  useEffect(() => {
    if (!frame.current?.contains(document.activeElement)) frame.current?.focus();
  }, [index]);

  useDocumentEvent('keydown', (event) => {
    const target = event.target as Element;
    const elsewhere = target !== document.body && !target.closest('dialog')?.contains(frame.current);
    if (elsewhere || event.altKey || event.ctrlKey || event.metaKey || target.closest('select, audio, video'))
      return;
    const action = {
      ArrowLeft: () => go(index - 1),
      ArrowRight: () => go(index + 1),
      s: () => setPlaying(canPlay && !playing),
      ...(target === frame.current && { Home: () => go(0), End: () => go(files.length - 1) }),
    }[shortcutKey(event)];
    if (action) event.preventDefault();
    action?.();
  });

  if (!file) return null;
  const held = [file, files[playing ? nextSlide : index + 1]]
    .filter((each) => each !== undefined)
    .filter(isImage);
  const stepper = (label: string, step: number, icon: typeof X): ReactNode => (
    <IconButton
      label={label}
      icon={icon}
      aria-disabled={!files[index + step]}
      className="aria-disabled:opacity-40"
      onClick={() => go(index + step)}
    />
  );
  return (
    <Modal label="Viewer" onClose={onClose} className="size-full max-h-none max-w-none bg-canvas!">
      <div ref={frame} data-autofocus tabIndex={-1} className="flex h-full flex-col outline-none">
        <div className="flex shrink-0 flex-wrap items-center gap-x-1 border-b px-2 py-1.5">
          <IconButton label="Close" icon={X} onClick={onClose} />
          <h2 aria-live="polite" className="min-w-0 flex-1 truncate font-semibold max-sm:basis-4/5">
            <VisibleText text={file.name} />
          </h2>
          {stepper('Previous', -1, ChevronLeft)}
          <span className="text-muted tabular-nums">
            {formatNumber(index + 1)} of {formatNumber(files.length)}
            {more && '+'}
          </span>
          {stepper('Next', 1, ChevronRight)}
          <span className="ml-auto sm:ml-3" />
          {(canPlay || playing) && (
            <IconButton
              label={playing ? 'Stop the slideshow' : 'Slideshow'}
              icon={playing ? Pause : Play}
              onClick={() => setPlaying(!playing)}
            />
          )}
          <IconButton
            label="Download"
            icon={Download}
            onClick={() => downloadObject({ ...file, client: clientFor(file.containerId) })}
          />
          {actions}
        </div>
        <div
          {...swipe}
          className="flex min-h-0 flex-1 flex-col justify-center *:mx-auto *:not-data-full:max-w-xl"
        >
          <Stage key={file.objectId} {...file} />
        </div>
      </div>
      {[...new Set(held)].map((each) => (
        <ReadAhead key={each.objectId} {...each} />
      ))}
    </Modal>
  );
}
