import { type ReactNode, useEffect, useRef } from 'react';
import { nameOf } from '../../files/paths.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { closeOverlay, showOverlay, useOverlay } from '../../shared/shell/overlay.ts';
import { Slot } from '../../shared/views/slots.tsx';

export const viewFile = (objectId: string): void => showOverlay('view', objectId);

interface Props {
  /** What the arrows step through. A file that is not among them is shown alone. */
  files?: readonly { objectId: string; path: string }[];
}

/** The viewer of a link's guest, for as long as the address names a file. */
export function LinkViewer({ files = [] }: Props): ReactNode {
  const { containerId } = useContainer();
  const viewed = useOverlay('view');
  const last = useRef<string>(undefined);
  // The focus returns to the file that was shown last, which need not be the one that was opened.
  useEffect(() => {
    if (!viewed && last.current)
      document.querySelector<HTMLElement>(`[data-opens="${CSS.escape(last.current)}"]`)?.focus();
    last.current = viewed;
  }, [viewed]);
  if (!viewed) return null;
  const at = files.findIndex(({ objectId }) => objectId === viewed);
  const shown =
    at < 0
      ? [{ containerId, objectId: viewed }]
      : files.map(({ objectId, path }) => ({ containerId, objectId, name: nameOf(path) }));
  return (
    <Slot
      name="object.viewer"
      files={shown}
      index={Math.max(at, 0)}
      onIndex={(index) => viewFile(shown[index]?.objectId ?? viewed)}
      onClose={() => closeOverlay('view')}
    />
  );
}
