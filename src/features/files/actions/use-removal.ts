import type { Outcome } from '../../../files/engine/engine.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { type ChooseChange, useChangeFiles } from '../../../shared/transfers/use-change-files.ts';

/** Starts a change that may take these out of their folders. A folder that it empties stays. */
export function useRemoval(): (
  refs: readonly FileRef[],
  choose: ChooseChange,
) => Promise<Outcome | undefined> {
  const changeFiles = useChangeFiles();
  return (refs, choose) => changeFiles((changes) => changes.keepingFolders(choose(changes), refs));
}
