import type { ChooseChange } from '../../../shared/transfers/use-change-files.ts';
import type { Row } from '../../../files/folder/row.ts';

/** What the dialog of a command is given. */
export interface ActionProps {
  rows: readonly Row[];
  onClose: () => void;
  /** Hands the change to the engine. The tray takes over from there. */
  submit: (choose: ChooseChange) => void;
}
