import type { FileRef } from '../../../files/planning/gather.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { toast } from '../../../ui/toast.tsx';
import { markLeaving } from './leaving.ts';

/** Why these cannot go to a folder, as far as that shows at a glance. */
export function reasonNotToMoveOrCopy(
  mode: 'move' | 'copy',
  refs: readonly FileRef[],
  containerId: string,
  folder: string,
): string | undefined {
  const here = refs.filter((ref) => ref.containerId === containerId);
  if (here.some(({ kind, path = '' }) => kind === 'folder' && folder.startsWith(path)))
    return 'A folder cannot go inside itself.';
  const stays = ({ kind, name, path }: FileRef): boolean =>
    path === folder + name + (kind === 'folder' ? '/' : '');
  return mode === 'move' && here.length === refs.length && here.every(stays)
    ? 'It is in this folder already.'
    : undefined;
}

/** Moves or copies to a folder of the open container. The tray takes over from there. */
export function useMoveOrCopy(): (mode: 'move' | 'copy', refs: readonly FileRef[], folder: string) => void {
  const { containerId } = useContainer();
  const changeFiles = useChangeFiles();
  return (mode, refs, folder) => {
    const reason = reasonNotToMoveOrCopy(mode, refs, containerId, folder);
    if (reason) return toast(reason, 'warn');
    const changing = changeFiles(({ keepingFolders, moveOrCopyChange }) =>
      keepingFolders(moveOrCopyChange({ mode, refs, containerId, folder }), refs),
    );
    if (mode === 'move') markLeaving(refs, changing);
  };
}
