import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import { createStore } from '../lib/store.ts';
import { Button, IconButton } from './button.tsx';
import { openModals } from './focus.ts';
import { type Tone, TONES } from './tone.ts';

const SHOWN_MS = { plain: 5000, withAction: 20_000 };

interface Message {
  text: string;
  tone: Tone;
  action?: { label: string; onClick: () => void };
  /** The dialogs that were open when it came. One that opens later lies over it. */
  modals: readonly HTMLDialogElement[];
}

const latest = createStore<Message | undefined>(undefined);

/** Confirms that something worked, in place of the last such message. A failure belongs beside its action instead. */
export const toast = (text: string, tone: Tone = 'ok', action?: Message['action']): void =>
  latest.set({ text, tone, action, modals: openModals.get() });

export const hideToast = (): void => latest.set(undefined);

function Toast({ message }: { message: Message }): ReactNode {
  const { text, tone, action } = message;
  const { icon: Glyph, text: colour } = TONES[tone];
  const [isHeld, setHeld] = useState(false);
  useEffect(() => {
    if (isHeld) return;
    const timer = setTimeout(hideToast, SHOWN_MS[message.action ? 'withAction' : 'plain']);
    return () => clearTimeout(timer);
  }, [message, isHeld]);
  return (
    <div
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
      onFocus={() => setHeld(true)}
      onBlur={() => setHeld(false)}
      className="flex min-h-10 max-w-lg items-center gap-2 rounded-lg border border-edge bg-raised px-3 py-1.5 text-sm text-ink shadow-pop has-[button]:pointer-events-auto has-[button]:pr-1.5"
    >
      <Glyph className={colour} />
      <p className="line-clamp-4 wrap-anywhere">{text}</p>
      {action && (
        <>
          <Button
            size="sm"
            className="ml-1"
            onClick={() => {
              hideToast();
              action.onClick();
            }}
          >
            {action.label}
          </Button>
          <IconButton size="sm" label="Dismiss" icon={X} onClick={hideToast} />
        </>
      )}
    </div>
  );
}

export function Toaster(): ReactNode {
  const message = useSyncExternalStore(latest.subscribe, latest.get);
  const modals = useSyncExternalStore(openModals.subscribe, openModals.get);
  const modal = modals.findLast((each) => !message || message.modals.includes(each));
  return createPortal(
    <div
      role="log"
      aria-label="Messages"
      // A dialog with a title has its buttons at the bottom.
      className="pointer-events-none fixed inset-x-3 bottom-14 z-50 flex justify-center in-[dialog[aria-labelledby]]:top-2 in-[dialog[aria-labelledby]]:bottom-auto"
    >
      {message && <Toast message={message} />}
    </div>,
    modal ?? document.body,
  );
}
