// Everything that can be asked of the engine. The page loads this list on demand, as one piece.

export { editChange, lockChange } from './planning/edit.ts';
export { placeChange } from './planning/place.ts';
export { deleteChange, dropOlderVersionsChange, emptyTrashChange, trashChange } from './planning/remove.ts';
export { restoreChange, restoreVersionChange } from './planning/restore.ts';
