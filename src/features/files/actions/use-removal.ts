import type { Outcome } from '../../../files/engine/engine.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { useClientFor } from '../../../shared/container/open-container.tsx';
import { type ChooseChange, useChangeFiles } from '../../../shared/transfers/use-change-files.ts';

/** Starts a change that may take these out of their folders. A folder that it empties stays. */
export function useRemoval(): (
  refs: readonly FileRef[],
  choose: ChooseChange,
) => Promise<Outcome | undefined> {
  const clientFor = useClientFor();
  const changeFiles = useChangeFiles();
  return async (refs, choose) => {
    const outcome = await changeFiles(choose);
    if (outcome?.state === 'done' && ['move', 'trash', 'delete'].includes(outcome.record?.job.action ?? ''))
      // No file is lost if this fails, as it does for someone who may delete but not write.
      import('./keep-folders.ts').then(({ keepFolders }) => keepFolders(clientFor, refs)).catch(() => {});
    return outcome;
  };
}
