import { createStore } from '../../../lib/store.ts';
import type { OpenContainer } from '../../../shared/container/open-container.tsx';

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
