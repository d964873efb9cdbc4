import { type ReactNode, useState } from 'react';
import { nameOf, parentOf } from '../../files/paths.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { type ClashQuestion, clashQuestions } from '../../shared/transfers/transfer-queue.ts';
import type { ClashChoice } from '../../transfers/upload-batch.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { formatCount, formatDate, formatSize } from '../../ui/format.ts';
import { VisibleText } from '../../ui/visible-text.tsx';

function Side({ title, size, date }: { title: string; size: number | bigint; date?: number }): ReactNode {
  return (
    <div className="card px-3 py-2">
      <dt className="text-xs text-muted">{title}</dt>
      <dd className="font-medium">{formatSize(size)}</dd>
      <dd className="text-xs text-muted">{date === undefined ? 'No date' : formatDate(date)}</dd>
    </div>
  );
}

function Question({ file, existing, remaining, answer, cancel }: ClashQuestion): ReactNode {
  const [forAll, setForAll] = useState(false);
  const choose = (choice: ClashChoice) => (): void => answer({ choice, forAll });
  const { path, versions } = existing;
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
          <Button variant="danger" onClick={choose('replace')}>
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
        <Side title="Stored" size={versions[0]?.size ?? 0} date={versions[0]?.timestamp} />
        <Side title="New" size={file.size} date={file.lastModified} />
      </dl>
      <p>
        Replacing deletes{' '}
        {versions.length > 1 ? `all ${formatCount(versions.length, 'stored version')}` : 'the stored file'}{' '}
        once the new one is confirmed. Keeping both adds a number to the new name.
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

export function ClashDialog(): ReactNode {
  const [question] = useStore(clashQuestions);
  return question && <Question key={question.existing.path} {...question} />;
}
