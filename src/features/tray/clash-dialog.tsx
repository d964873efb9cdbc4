import { type ReactNode, useState } from 'react';
import { nameOf, parentOf } from '../../files/paths.ts';
import type { ClashChoice } from '../../files/planning/plan.ts';
import type { ClashQuestion } from '../../shared/transfers/questions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { formatCount, formatDate, formatSize } from '../../ui/format.ts';
import { VisibleText } from '../../ui/visible-text.tsx';

function Side({
  title,
  size,
  modified,
}: {
  title: string;
  size: number | bigint;
  modified?: number;
}): ReactNode {
  return (
    <div className="card px-3 py-2">
      <dt className="text-xs text-muted">{title}</dt>
      <dd className="font-medium">{formatSize(size)}</dd>
      <dd className="text-xs text-muted">{modified === undefined ? 'No date' : formatDate(modified)}</dd>
    </div>
  );
}

export function ClashDialog({ clash, answer, cancel }: ClashQuestion): ReactNode {
  const { existing, arriving, cannotReplace, remaining } = clash;
  const { path, live } = existing;
  const [forAll, setForAll] = useState(false);
  const choose = (choice: ClashChoice) => (): void => answer({ choice, forAll });
  return (
    <Dialog
      size="sm"
      title={
        <>
          “<VisibleText text={nameOf(path)} />” already exists
        </>
      }
      onClose={cancel}
      footer={
        <>
          <Button onClick={choose('skip')}>Skip</Button>
          <Button data-autofocus onClick={choose('keep both')}>
            Keep both
          </Button>
          <Button variant="primary" disabled={cannotReplace !== undefined} onClick={choose('replace')}>
            Replace
          </Button>
        </>
      }
    >
      {parentOf(path) && (
        <p className="text-muted wrap-anywhere">
          In <VisibleText text={parentOf(path)} />
        </p>
      )}
      <dl className="grid grid-cols-2 gap-2">
        <Side title="Stored" size={live[0].size} modified={live[0].modified} />
        <Side title="New" size={arriving.size} modified={arriving.modified} />
      </dl>
      <p>
        {cannotReplace ??
          'Replacing keeps the stored file as an older version, and links to it still give that version.'}{' '}
        Keeping both adds a number to the new name.
      </p>
      {remaining > 0 && (
        <Checkbox
          label={`Do the same for the other ${remaining > 1 ? formatCount(remaining, 'file') : 'file'}`}
          checked={forAll}
          onChange={({ target }) => setForAll(target.checked)}
        />
      )}
    </Dialog>
  );
}
