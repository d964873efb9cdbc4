import { useQuery } from '@tanstack/react-query';
import { FolderOpen, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { listTrash } from '../../../files/listing/trash.ts';
import { linesInside, type TrashLine, trashLines } from '../../../files/listing/trash-lines.ts';
import { folderFrom, nameOf } from '../../../files/paths.ts';
import { subjectOf } from '../../../files/planning/plan.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { ErrorCard } from '../../../shared/errors/error-card.tsx';
import { useQueryParams } from '../../../shared/shell/location.ts';
import { useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { LinkButton } from '../../../ui/button.tsx';
import { EmptyState } from '../../../ui/notice.tsx';
import { Page } from '../../../ui/page.tsx';
import { Skeleton } from '../../../ui/progress.tsx';
import { OutOfReach } from '../out-of-reach.tsx';
import { useKeptForLinks } from '../use-kept-for-links.ts';
import { FolderHeading, TrashHeading } from './trash-heading.tsx';
import { TrashList } from './trash-list.tsx';
import { useLineFocus } from './use-line-focus.ts';

const subjectOfLines = (lines: readonly TrashLine[]): string =>
  subjectOf(lines.map(({ path }) => nameOf(path)));

function Nothing({ isInside }: { isInside: boolean }): ReactNode {
  const { href } = useContainer();
  return isInside ? (
    <EmptyState
      icon={FolderOpen}
      title="The trash holds nothing from this folder"
      actions={<LinkButton href={href('/trash')}>Show the trash</LinkButton>}
    />
  ) : (
    <EmptyState icon={Trash2} title="The trash is empty">
      Files that you move to the trash wait here until you restore them or delete them for good.
    </EmptyState>
  );
}

export default function TrashPage(): ReactNode {
  const { client, containerId, scope } = useContainer();
  const changeFiles = useChangeFiles();
  const { data, error, refetch } = useQuery({
    queryKey: [...scope, 'trash'],
    queryFn: ({ signal }) => listTrash(client, containerId, { signal }),
    staleTime: 0,
  });
  const kept = useKeptForLinks();
  const query = useQueryParams();
  const trashing = query.get('trashing');
  const folder = folderFrom(query.get('path') ?? '');
  const isInside = trashing !== null;
  const { opened, lines } = useMemo(() => {
    const all = trashLines(
      (kept && data?.items.filter(({ versions }) => versions.some(({ objectId }) => !kept.has(objectId)))) ??
        [],
    );
    if (trashing === null) return { lines: all };
    const [line] = all
      .filter((each) => each.trashing === trashing && folder.startsWith(each.path))
      .sort((a, b) => b.path.length - a.path.length);
    return { opened: line, lines: line ? linesInside(line, folder) : [] };
  }, [data, kept, trashing, folder]);
  const view = `${trashing}/${folder}`;
  const area = useLineFocus(view);
  const [choice, setChoice] = useState({ view, keys: [] as string[] });

  const remove = (some: readonly TrashLine[]): void =>
    void changeFiles(({ emptyTrashChange }) => ({
      ...emptyTrashChange(
        containerId,
        some.flatMap(({ items }) => items),
      ),
      subject: subjectOfLines(some),
    }));
  function restore(some: readonly TrashLine[]): void {
    const refs = some.flatMap(({ items }) =>
      items.map(({ history, newest }) => ({ path: history.path, objectId: newest.objectId })),
    );
    void changeFiles(({ restoreChange }) => ({
      ...restoreChange(containerId, refs),
      subject: subjectOfLines(some),
    }));
  }

  return (
    <Page>
      <ErrorCard error={error} onRetry={() => void refetch()} />
      {!(data && kept) && !error && <Skeleton lines={4} className="max-w-xl" />}
      <div {...area} className="space-y-4 outline-none">
        {opened && <FolderHeading line={opened} folder={folder} />}
        {!isInside && lines.length > 0 && <TrashHeading onEmpty={() => remove(lines)} />}
        {data &&
          kept &&
          lines.length === 0 &&
          (data.incomplete ? <OutOfReach /> : <Nothing isInside={isInside} />)}
        {lines.length > 0 && (
          <TrashList
            key={view}
            lines={lines}
            isInside={isInside}
            chosenKeys={choice.view === view ? choice.keys : []}
            onChoose={(keys) => setChoice({ view, keys })}
            onRestore={restore}
            onDelete={remove}
          />
        )}
      </div>
    </Page>
  );
}
