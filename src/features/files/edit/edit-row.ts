import type { Row } from '../../../files/folder/row.ts';
import type { OpenContainer } from '../../../shared/container/open-container.tsx';
import { iconKindOf } from '../row-display.ts';
import { openEditor } from './editing.ts';

const TEXT_KINDS = ['text', 'markdown', 'json', 'csv', 'html'];

/** A file of no known kind may be text too, as one with no extension often is. The editor looks at its bytes. */
export function isEditable(row: Row): boolean {
  const kind = iconKindOf(row);
  const mayBeText =
    TEXT_KINDS.includes(kind) ||
    (kind === 'other' && !/\.(bin|docx?|xlsx?|pptx?|od[tsp]|exe|iso|dmg)$/i.test(row.name));
  return mayBeText && Boolean(row.name) && row.path !== undefined && !row.versions[0]?.encrypted;
}

export function edit(
  container: OpenContainer,
  { containerId, name, path = '', versions: [newest] }: Row,
  onSaved?: (objectId: string) => void,
): void {
  if (newest)
    openEditor({
      container,
      containerId,
      folder: path.slice(0, -name.length),
      file: { name, objectId: newest.objectId },
      onSaved,
    });
}
