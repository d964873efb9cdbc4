import { createStore } from '../../../lib/store.ts';
import type { OpenContainer } from '../../../shared/container/open-container.tsx';
import { showOverlay } from '../../../shared/shell/overlay.ts';

export interface Editing {
  container: OpenContainer;
  containerId: string;
  folder: string;
  /** Unset for a new file. */
  file?: { name: string; objectId: string };
  /** Called on closing, with the last version that was saved. */
  onSaved?: (objectId: string) => void;
}

/** The editor stands above the routes, so that going Back does not take unsaved text with it. */
export const editing = createStore<Editing | undefined>(undefined);

/** The value of `?edit=`: a file's path, or a new file's folder. Another container than the page's comes first. */
export const addressOf = ({ container, containerId }: Editing, path: string): string =>
  `${containerId === container.containerId ? '' : containerId}/${path}`;

export function openEditor(session: Editing): void {
  showOverlay('edit', addressOf(session, session.folder + (session.file?.name ?? '')));
  editing.set(session);
}
