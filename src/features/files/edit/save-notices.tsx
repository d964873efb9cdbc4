import { type ReactNode, useState } from 'react';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { Slot } from '../../../shared/views/slots.tsx';
import { Button } from '../../../ui/button.tsx';
import { formatDate } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import type { SaveRequest, Saving } from './use-saving.ts';

interface Props {
  containerId: string;
  name: string;
  saving: Saving;
  onSave: (choice: SaveRequest['choice']) => void;
}

function problemOf({ conflict, covered, refused, baseline }: Saving): string | undefined {
  if (conflict?.kind === 'removed')
    return 'This file was moved or deleted while you were editing. Nothing is saved yet.';
  if (conflict?.kind === 'overtaken')
    return 'Someone else saved at the same moment. Theirs is the file now, and yours is in the history.';
  if (conflict && !baseline) return 'There is a file of this name already. Nothing is saved yet.';
  if (conflict) {
    const { timestamp } = conflict.theirs;
    return `Someone else saved this file${timestamp ? ` on ${formatDate(timestamp)}` : ''}. If you save over it, their version stays in the history.`;
  }
  return covered
    ? 'Saved. Someone else saved at the same moment, and their version is in the history.'
    : refused;
}

/** What stands in the way of a save, and the ways past it. */
export function SaveNotices({ containerId, name, saving, onSave }: Props): ReactNode {
  const { conflict, covered, error } = saving;
  const [viewing, setViewing] = useState(false);
  const problem = problemOf(saving);
  const theirs = conflict && conflict.kind !== 'removed' ? conflict.theirs : covered;
  const actions: [label: string, onClick: () => void, offered: unknown][] = [
    ['View theirs', () => setViewing(true), theirs],
    ['Save as a copy', () => onSave('keep both'), !covered && conflict?.kind !== 'removed'],
    [theirs ? 'Save over it' : 'Save it again', () => onSave('replace'), conflict],
  ];
  return (
    <>
      {problem && (
        <Notice
          banner
          tone="warn"
          actions={actions.map(
            ([label, onClick, offered]) =>
              Boolean(offered) && (
                <Button key={label} size="sm" onClick={onClick}>
                  {label}
                </Button>
              ),
          )}
        >
          {problem}
        </Notice>
      )}
      {Boolean(error) && (
        <div className="max-h-1/2 shrink-0 overflow-y-auto border-b p-3">
          <ErrorCard error={error} />
        </div>
      )}
      {viewing && theirs && (
        <Slot
          name="object.viewer"
          files={[{ containerId, objectId: theirs.objectId, name }]}
          index={0}
          onIndex={() => {}}
          onClose={() => setViewing(false)}
        />
      )}
    </>
  );
}
