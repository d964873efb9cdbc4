import { useQuery } from '@tanstack/react-query';
import { OctagonX, RotateCcw, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { fileRulesOf } from '../../../files/history.ts';
import { listTrash } from '../../../files/listing/trash.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { Button } from '../../../ui/button.tsx';
import { formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { usePaged } from '../../../ui/pager.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { toggled } from '../../../ui/toggled.ts';
import { OutOfReach } from '../out-of-reach.tsx';
import { TrashLine } from './trash-line.tsx';
import { type TrashRow, trashRows } from './trash-rows.ts';

const ROWS_PER_PAGE = 100;

function TrashList({ rows }: { rows: readonly TrashRow[] }): ReactNode {
  const { containerId, info } = useContainer();
  const changeFiles = useChangeFiles();
  const [shown, pager] = usePaged(rows, ROWS_PER_PAGE, 'items');
  const [keys, setKeys] = useState<string[]>([]);
  const chosen = rows.filter(({ key }) => keys.includes(key));
  const itemsOf = (some: readonly TrashRow[]): TrashRow['items'][number][] =>
    some.flatMap(({ items }) => items);
  const remove = (some: readonly TrashRow[]): void =>
    void changeFiles(({ emptyTrashChange }) => emptyTrashChange(containerId, itemsOf(some)));
  function restore(some: readonly TrashRow[]): void {
    const refs = itemsOf(some).map(({ history, newest }) => ({
      path: history.path,
      objectId: newest.objectId,
    }));
    void changeFiles(({ restoreChange }) => restoreChange(containerId, refs));
  }
  const files = rows.reduce((sum, row) => sum + row.files, 0);
  const size = rows.reduce((sum, row) => sum + row.size, 0n);
  return (
    <>
      <p className="max-w-3xl text-muted">
        These are still stored and paid for, and links to their IDs still open them. An outside gateway may
        serve their paths as empty files.
        {fileRulesOf(info).bucket &&
          !fileRulesOf(info).versioned &&
          ' This bucket has no versioning, so when an S3 client writes or deletes a key, that erases its history and trash.'}
      </p>
      <div className="card overflow-hidden">
        <div className="flex min-h-12 flex-wrap items-center gap-2 border-b bg-canvas py-1.5 pr-2">
          <label className="flex min-w-0 flex-1 basis-52 cursor-pointer items-center gap-3 pl-3">
            <input
              type="checkbox"
              aria-label="Select all"
              checked={chosen.length === rows.length}
              onChange={({ target }) => setKeys(target.checked ? rows.map(({ key }) => key) : [])}
            />
            <span role="status" className="font-medium">
              {chosen.length > 0
                ? `${formatNumber(chosen.length)} selected`
                : `The trash holds ${formatSize(size)} in ${formatCount(files, 'file')}`}
            </span>
          </label>
          <div className="ml-auto flex gap-1.5">
            {chosen.length > 0 && (
              <Button icon={RotateCcw} onClick={() => restore(chosen)}>
                Restore
              </Button>
            )}
            <Button icon={OctagonX} onClick={() => remove(chosen.length > 0 ? chosen : rows)}>
              {chosen.length > 0 ? 'Delete for good' : 'Empty the trash'}
            </Button>
          </div>
        </div>
        <ul aria-label="Trash" className="divide-y">
          {shown.map((row) => (
            <TrashLine
              key={row.key}
              row={row}
              chosen={keys.includes(row.key)}
              onToggle={() => setKeys(toggled(keys, row.key))}
              onRestore={() => restore([row])}
              onDelete={() => remove([row])}
            />
          ))}
        </ul>
      </div>
      {pager}
    </>
  );
}

export default function TrashPage(): ReactNode {
  const { client, containerId, scope } = useContainer();
  const { data, error, refetch } = useQuery({
    queryKey: [...scope, 'trash'],
    queryFn: ({ signal }) => listTrash(client, containerId, { signal }),
    staleTime: 0,
  });
  const rows = useMemo(() => trashRows(data?.items ?? []), [data]);
  return (
    <Page>
      <ErrorCard error={error} onRetry={() => void refetch()} />
      {!data && !error && <Skeleton lines={4} className="max-w-xl" />}
      {data?.incomplete && rows.length === 0 && <OutOfReach />}
      {data?.incomplete === false && rows.length === 0 && (
        <EmptyState icon={Trash2} title="The trash is empty">
          Files that you move to the trash wait here until you restore them or delete them for good.
        </EmptyState>
      )}
      {rows.length > 0 && <TrashList rows={rows} />}
    </Page>
  );
}
