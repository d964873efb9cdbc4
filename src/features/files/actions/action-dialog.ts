import type { Row } from '../../../files/folder/row.ts';
import type { ChooseChange } from '../../../shared/transfers/use-change-files.ts';
import { formatCount } from '../../../ui/format.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { labelOf } from '../row-display.ts';

/** What the dialog of a command is given. */
export interface ActionProps {
  rows: readonly Row[];
  onClose: () => void;
  /** Hands the change to the engine. The tray takes over from there. */
  submit: (choose: ChooseChange) => void;
}

export function titleFor(action: string, rows: readonly Row[]): string {
  const [only] = rows.length === 1 ? rows : [];
  return `${action} ${only ? `“${visibleText(labelOf(only))}”` : formatCount(rows.length, 'item')}`;
}
