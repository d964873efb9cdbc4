import { createContext } from 'react';
import type { LinkedFile } from '../../links/content.ts';

/** Where a document's relative links may lead a guest. */
export interface GuestFiles {
  /** All that a link names. Unset where files are found by a search. */
  named?: readonly LinkedFile[];
  /** The guest's own address for one of their folders. */
  folderHref: (path: string) => string;
}

export const GuestFilesContext = createContext<GuestFiles | undefined>(undefined);
