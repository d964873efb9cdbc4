import { useIsFetching } from '@tanstack/react-query';
import { ChevronLeft, ChevronRight, Download, Pause, Play, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { kindOf } from '../../files/kinds.ts';
import { fileNameIn, useHeader } from '../../shared/container/object-header.ts';
import { useClientFor } from '../../shared/container/open-container.tsx';
import type { SlotProps, ViewedFile } from '../../shared/shell/extension.ts';
import { downloadObject } from '../../shared/transfers/transfers.ts';
import { IconButton } from '../../ui/button.tsx';
import { Modal } from '../../ui/dialog.tsx';
import { FileName } from '../../ui/file-name.tsx';
import { openModals } from '../../ui/focus.ts';
import { formatNumber } from '../../ui/format.ts';
import { shortcutKey } from '../../ui/keys.ts';
import { useTitle } from '../../ui/page.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { useDocumentEvent } from '../../ui/use-document-event.ts';
import { visibleText } from '../../ui/visible-text.tsx';
import { ReadFailure } from './frame.tsx';
import Preview from './preview.tsx';
import { ReadAhead } from './read-ahead.tsx';
import { useSwipe } from './use-swipe.ts';

const SLIDE_MS = 3000;
const SCROLLING_KEYS = ['ArrowUp', 'ArrowDown', 'PageUp', 'PageDown', ' ', 'Home', 'End'];

const isImage = ({ name = '', contentType }: ViewedFile): boolean => kindOf(name, contentType) === 'image';

function Stage({ containerId, objectId }: ViewedFile): ReactNode {
  const { data: head, error, refetch } = useHeader(containerId, objectId);
  if (head) return <Preview containerId={containerId} objectId={objectId} full />;
  if (error) return <ReadFailure error={error} onRetry={() => void refetch()} />;
  return <Spinner label="Loading" className="justify-center" />;
}

function Title({ containerId, objectId, name: given }: ViewedFile): ReactNode {
  const head = useHeader(containerId, objectId).data;
  const name = given ?? (head && (fileNameIn(head.header.attributes) ?? objectId));
  useTitle(name && visibleText(name));
  return (
    <h2 aria-live="polite" className="min-w-0 font-semibold">
      <FileName name={name ?? 'File'} />
    </h2>
  );
}

/** One file of a list at a time, over the whole window. */
export default function Viewer({
  files,
  index,
  onIndex,
  onClose,
  more,
  actions,
  keys,
}: SlotProps['object.viewer']): ReactNode {
  const clientFor = useClientFor();
  const frame = useRef<HTMLDivElement>(null);
  const [playing, setPlaying] = useState(false);
  /** The way that the person last stepped, in which the next file lies. */
  const [heading, setHeading] = useState(1);
  const file = files[index];
  function go(to: number): void {
    if (!files[to]) return;
    setHeading(to < index ? -1 : 1);
    onIndex(to);
  }
  const swipe = useSwipe((step) => go(index + step));
  const download = (): void => file && downloadObject({ ...file, client: clientFor(file.containerId) });

  const following = files.findIndex((each, at) => at > index && isImage(each));
  const nextSlide = following < 0 ? files.findIndex(isImage) : following;
  const canPlay = file !== undefined && isImage(file) && nextSlide !== index;
  const loading = useIsFetching({ predicate: ({ queryKey }) => queryKey.includes(file?.objectId) }) > 0;
  const advance = useEffectEvent(() => go(nextSlide));
  useEffect(() => {
    const timer = playing && !loading ? setTimeout(() => advance(), SLIDE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [playing, loading, index]);
  // The control that had the focus may have gone with the file before.
  useEffect(() => {
    if (!frame.current?.contains(document.activeElement)) frame.current?.focus();
  }, [file?.objectId]);

  useDocumentEvent('keydown', (event) => {
    const target = event.target as Element;
    const isOnTop = openModals.get().at(-1)?.contains(frame.current);
    const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
    if (!isOnTop || isTaken || target.closest('select, audio, video, [role=menu]')) return;
    const scroller = frame.current?.querySelector<HTMLElement>('[data-scroller]');
    const isIdle = target === frame.current || target === document.body;
    // The browser scrolls whatever has the focus once the key has been handled.
    if (scroller && scroller.scrollHeight > scroller.clientHeight && SCROLLING_KEYS.includes(event.key))
      return isIdle ? scroller.focus() : undefined;
    if (target === scroller && scroller.scrollWidth > scroller.clientWidth && event.key.startsWith('Arrow'))
      return;
    const action = {
      ...keys,
      Escape: onClose,
      ArrowLeft: () => go(index - 1),
      ArrowRight: () => go(index + 1),
      d: download,
      s: () => setPlaying(canPlay && !playing),
      ...(isIdle && { Home: () => go(0), End: () => go(files.length - 1), ' ': onClose }),
    }[event.key === ' ' ? ' ' : shortcutKey(event)];
    if (action) event.preventDefault();
    // A key that is held steps on, but must not trash one file after another.
    if (!event.repeat || event.key.startsWith('Arrow')) action?.();
  });

  if (!file) return null;
  const held = [file, files[playing ? nextSlide : index + heading]].filter((each) => each !== undefined);
  const stepper = (label: string, step: number, icon: typeof X): ReactNode =>
    files.length > 1 && (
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
      <div
        ref={frame}
        data-autofocus
        data-focus-home
        tabIndex={-1}
        className="flex h-full flex-col outline-none"
      >
        <div className="flex h-12 shrink-0 items-center gap-0.5 border-b px-2 sm:gap-1">
          <IconButton label="Close" icon={X} onClick={onClose} />
          <div className="mx-1 flex min-w-0 flex-1 gap-x-3 max-sm:flex-col sm:items-baseline">
            <Title {...file} />
            {files.length > 1 && (
              <span className="shrink-0 text-xs text-muted tabular-nums">
                {formatNumber(index + 1)} of {formatNumber(files.length)}
                {more && '+'}
              </span>
            )}
          </div>
          {(canPlay || playing) && (
            <IconButton
              label={playing ? 'Stop the slideshow' : 'Slideshow'}
              icon={playing ? Pause : Play}
              className={playing ? undefined : 'max-sm:hidden'}
              onClick={() => setPlaying(!playing)}
            />
          )}
          {stepper('Previous', -1, ChevronLeft)}
          {stepper('Next', 1, ChevronRight)}
          <IconButton label="Download" icon={Download} className="sm:ml-3" onClick={download} />
          {actions}
        </div>
        <div
          {...swipe}
          className="flex min-h-0 flex-1 flex-col justify-center-safe overflow-y-auto *:mx-auto *:not-data-full:max-w-xl"
        >
          <Stage key={file.objectId} {...file} />
        </div>
        <div data-tray-dock className="shrink-0" />
      </div>
      {[...new Map(held.map((each) => [each.objectId, each])).values()].map((each) => (
        <ReadAhead key={each.objectId} {...each} />
      ))}
    </Modal>
  );
}
