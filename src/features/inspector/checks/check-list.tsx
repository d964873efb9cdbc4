import { ArrowDown, ArrowUp, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Collection, SavedCheck } from '../../../conformance/collections/collection.ts';
import { STATUS_EXAMPLES } from '../../../conformance/collections/examples.ts';
import { InputError } from '../../../lib/input.ts';
import { goTo } from '../../../shared/shell/location.ts';
import { IconButton } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { StatusText } from '../../../ui/status-chip.tsx';
import { changeCollection } from '../workspace/collections.ts';
import { describeExpectation } from '../workspace/wording.ts';
import { openDraft } from '../workspace/workspace.ts';
import { RenameDialog } from './rename-dialog.tsx';

export function CheckList({ collection }: { collection: Collection }): ReactNode {
  const { name, checks } = collection;
  const [renamed, setRenamed] = useState<SavedCheck>();
  const change = (next: SavedCheck[]): void => changeCollection(name, { checks: next });

  function move(from: number, to: number): void {
    if (to >= 0 && to < checks.length)
      change(checks.toSpliced(from, 1).toSpliced(to, 0, checks[from] as SavedCheck));
  }

  function rename(newName: string): void {
    if (checks.some((each) => each !== renamed && each.name === newName))
      throw new InputError(`There is already a check named “${newName}”.`);
    change(checks.map((each) => (each === renamed ? { ...each, name: newName } : each)));
  }

  return (
    <>
      <ol className="card divide-y">
        {checks.map((check, index) => (
          // A key that follows the check keeps the focus on its button as it moves.
          <li
            key={
              checks.findIndex((each) => each.name === check.name) === index ? `named ${check.name}` : index
            }
            className="flex items-center py-1.5 pr-1.5 pl-3"
          >
            <div className="min-w-0 flex-1 wrap-anywhere">
              <button
                type="button"
                className="min-h-6 w-full text-left hover:underline"
                onClick={() => {
                  openDraft({ check, collection: name });
                  goTo('/inspector/console');
                }}
              >
                {check.name}
              </button>
              <p className="text-xs text-muted">
                {check.call.method} expects <StatusText text={describeExpectation(check.expect)} />
              </p>
            </div>
            {collection !== STATUS_EXAMPLES && (
              <>
                {[-1, 1].map((step) => (
                  <IconButton
                    key={step}
                    label={`Move ${check.name} ${step < 0 ? 'up' : 'down'}`}
                    icon={step < 0 ? ArrowUp : ArrowDown}
                    aria-disabled={!checks[index + step]}
                    className="aria-disabled:opacity-30"
                    onClick={() => move(index, index + step)}
                  />
                ))}
                <Menu
                  label={`Actions for the check ${check.name}`}
                  items={[
                    { label: 'Rename', icon: Pencil, onSelect: () => setRenamed(check) },
                    {
                      label: 'Remove',
                      icon: Trash2,
                      danger: true,
                      onSelect: () => change(checks.toSpliced(index, 1)),
                    },
                  ]}
                />
              </>
            )}
          </li>
        ))}
      </ol>
      {renamed && (
        <RenameDialog
          what="check"
          name={renamed.name}
          onRename={rename}
          onClose={() => setRenamed(undefined)}
        />
      )}
    </>
  );
}
