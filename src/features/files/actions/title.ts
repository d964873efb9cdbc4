import { formatCount } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import type { Row } from '../../../files/folder/row.ts';
import { labelOf } from '../row-display.ts';

export function titleFor(action: string, rows: readonly Row[]): string {
  const [only] = rows.length === 1 ? rows : [];
  return `${action} ${only ? `“${visibleText(labelOf(only))}”` : formatCount(rows.length, 'item')}`;
}
