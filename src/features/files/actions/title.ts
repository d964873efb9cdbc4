import { formatCount } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { labelOf, type Row } from '../row.ts';

export function titleFor(action: string, rows: readonly Row[]): string {
  const [only] = rows.length === 1 ? rows : [];
  return `${action} ${only ? `“${visibleText(labelOf(only))}”` : formatCount(rows.length, 'item')}`;
}
