import { type ReactNode, useSyncExternalStore } from 'react';
import { createStore } from '../lib/store.ts';
import { type Tone, TONES } from './tone.ts';

const SHOWN_MS = 5000;
const latest = createStore<{ text: string; tone: Tone } | undefined>(undefined);
let timer: ReturnType<typeof setTimeout>;

/** Confirms that something worked. A failure belongs beside its action instead. */
export function toast(text: string, tone: Tone = 'ok'): void {
  latest.set({ text, tone });
  clearTimeout(timer);
  timer = setTimeout(() => latest.set(undefined), SHOWN_MS);
}

export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(latest.subscribe, latest.get);
  const { icon: Glyph, text } = TONES[shown?.tone ?? 'ok'];
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-12 z-50 flex justify-center"
    >
      {shown && (
        <p className="flex max-w-lg items-center gap-2 rounded-lg border bg-raised px-3 py-2 wrap-anywhere shadow-pop">
          <Glyph className={text} />
          {shown.text}
        </p>
      )}
    </div>
  );
}
