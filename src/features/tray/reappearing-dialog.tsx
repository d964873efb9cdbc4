import type { ReactNode } from 'react';
import { nameOf } from '../../files/paths.ts';
import type { ReappearingQuestion } from '../../shared/transfers/questions.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { visibleText } from '../../ui/visible-text.tsx';

export function ReappearingDialog({ files, answer, cancel }: ReappearingQuestion): ReactNode {
  const versions = files.flatMap((file) => file.versions);
  const size = versions.reduce((sum, version) => sum + version.size, 0n);
  const subject =
    files.length > 1 ? formatCount(files.length, 'file') : `“${visibleText(nameOf(files[0]?.path ?? ''))}”`;
  return (
    <Dialog
      title="An older version will reappear"
      onClose={cancel}
      footer={
        <>
          <Button onClick={cancel}>Cancel</Button>
          <Button data-autofocus onClick={() => answer('keep')}>
            Keep them
          </Button>
          <Button variant="danger" onClick={() => answer('delete')}>
            Delete them for good
          </Button>
        </>
      }
    >
      <p className="wrap-anywhere">
        The new version of {subject} expires before {formatCount(versions.length, 'older version')} (
        {formatSize(size)}). When it does, the newest of those becomes the file again.
      </p>
      <p className="text-muted">
        If you delete them, that happens once the new version is confirmed, and cannot be undone.
      </p>
    </Dialog>
  );
}
