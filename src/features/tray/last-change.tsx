import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { deleteTrashedChange } from '../../files/planning/remove.ts';
import { undoChange } from '../../files/planning/undo.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { lastChange } from '../../shared/transfers/transfer-queue.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { visibleText } from '../../ui/visible-text.tsx';

const SAID: Partial<Record<string, string>> = {
  trash:
    'is in the trash. It is still stored and paid for, and links to its ID still open it. An outside gateway may serve its path as an empty file.',
  rename: 'was renamed.',
  move: 'was moved.',
};

/** Offers to take back the last change, and says what an upload left out. */
export function LastChange(): ReactNode {
  const last = useStore(lastChange);
  const { plan, record, state } = last?.outcome ?? {};
  if (!last || !plan || !record) return null;
  const { action, subject, steps } = record.job;
  const said = state === 'done' && steps.length > 0 ? SAID[action] : undefined;
  const unchanged = plan.unchanged.filter(({ path }) => !path.endsWith('/')).length;
  if (!said && unchanged === 0) return null;
  const actions = (
    <>
      {said && (
        <Button size="sm" onClick={() => last.follow(undoChange(record))}>
          Undo
        </Button>
      )}
      {said && action === 'trash' && (
        <Button size="sm" onClick={() => last.follow(deleteTrashedChange(record))}>
          Delete for good
        </Button>
      )}
      <IconButton size="sm" label="Hide this note" icon={X} onClick={() => lastChange.set(undefined)} />
    </>
  );
  return (
    <Notice banner actions={actions}>
      {said
        ? `“${visibleText(subject)}” ${said}`
        : `Skipped ${formatCount(unchanged, 'file that is', 'files that are')} stored already and unchanged.`}
    </Notice>
  );
}
