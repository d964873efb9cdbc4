import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { closeOverlay, showOverlay, useOverlay } from '../../../shared/shell/overlay.ts';

interface Options {
  /** What `?edit=` should say. */
  address: string;
  isUnsaved: () => boolean;
  onAsk: () => void;
  onClosed: () => void;
}

interface Leaving {
  leave: () => void;
  discard: () => void;
  /** Waits for the save to be rendered, and stays if something was typed meanwhile. */
  leaveAfterSave: () => void;
}

/** The editor closes when its address goes. No way out loses unsaved text without a question. */
export function useLeaving({ address, isUnsaved, onAsk, onClosed }: Options): Leaving {
  const shown = useOverlay('edit');
  const isDiscarded = useRef(false);
  const isAtRisk = (): boolean => !isDiscarded.current && isUnsaved();

  const entry = useRef<{ href: string; state: unknown }>(undefined);
  const follow = useEffectEvent(() => {
    if (shown === address) entry.current = { href: location.href, state: history.state };
    else if (shown) showOverlay('edit', address);
    else if (!isAtRisk()) onClosed();
    else {
      // Back cannot be refused, so it is undone.
      history.pushState(entry.current?.state, '', entry.current?.href);
      onAsk();
    }
  });
  useEffect(() => follow(), [shown, address]);

  const warn = useEffectEvent((event: Event) => isAtRisk() && event.preventDefault());
  useEffect(() => {
    const controller = new AbortController();
    addEventListener('beforeunload', (event) => warn(event), controller);
    return () => controller.abort();
  }, []);

  const [saves, setSaves] = useState(0);
  const closeIfSaved = useEffectEvent(() => !isAtRisk() && closeOverlay('edit'));
  useEffect(() => {
    if (saves > 0) closeIfSaved();
  }, [saves]);

  return {
    leave: () => (isAtRisk() ? onAsk() : closeOverlay('edit')),
    discard() {
      isDiscarded.current = true;
      closeOverlay('edit');
    },
    leaveAfterSave: () => setSaves((count) => count + 1),
  };
}
