// Everything that can be asked of the engine. The page loads this list on demand, as one piece.

export { editChange, lockChange } from './edit.ts';
export { moveOrCopyChange } from './move-or-copy.ts';
export { deleteChange, dropOlderVersionsChange, emptyTrashChange, trashChange } from './remove.ts';
export { restoreChange, restoreVersionChange } from './restore.ts';
export { keepingFolders } from './keep-folders.ts';
