import { OctagonX, RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { ignoreSecondClick } from '../../../ui/pointer.ts';

interface Props {
  /** Of the one line that they are for. Unset, they are for the selection. */
  name?: string;
  onRestore: () => void;
  onDelete: () => void;
}

/** Deleting stays behind the menu, so that it never takes the place of what was just pressed. */
export function TrashActions({ name, onRestore, onDelete }: Props): ReactNode {
  return (
    <>
      <Button
        size="sm"
        {...(name ? { 'aria-label': `Restore ${name}`, className: 'max-sm:hidden' } : { variant: 'primary' })}
        onClick={() => {
          ignoreSecondClick();
          onRestore();
        }}
      >
        Restore
      </Button>
      <Menu
        label={`Actions for ${name ?? 'the selection'}`}
        items={[
          { label: 'Restore', icon: RotateCcw, onSelect: onRestore },
          'separator',
          { label: 'Delete for good', icon: OctagonX, shortcut: 'Delete', danger: true, onSelect: onDelete },
        ]}
      />
    </>
  );
}
