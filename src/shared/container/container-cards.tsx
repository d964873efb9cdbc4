import { Box } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasStatus } from '../../neofs/errors.ts';
import { createdAt } from '../../neofs/messages/attributes.ts';
import * as Status from '../../neofs/status/names.ts';
import { Button } from '../../ui/button.tsx';
import { formatDate, shortId } from '../../ui/format.ts';
import { Badge } from '../../ui/notice.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { type ListedContainer, usePins } from './container-lists.ts';
import { OpennessBadge } from './openness-badge.tsx';

function Card({ id, name, info, error }: ListedContainer): ReactNode {
  const { ids, setPinned } = usePins();
  const created = info && createdAt(info.container.attributes);
  return (
    <li className="card relative flex gap-3 p-3 hover:border-edge hover:bg-canvas">
      <span className="grid size-9 shrink-0 place-items-center rounded-lg bg-accent-soft text-accent">
        <Box />
      </span>
      <div className="min-w-0 flex-1">
        <Link href={`/c/${id}`} className="block truncate font-semibold after:absolute after:inset-0">
          <VisibleText text={name} />
        </Link>
        <p className="truncate text-xs text-muted">
          {created === undefined ? shortId(id) : `Created ${formatDate(created)}`}
        </p>
        <div className="mt-2 flex min-h-5 items-center gap-2">
          {info && <OpennessBadge info={info} />}
          {Boolean(error) && (
            <Badge tone="warn">
              {hasStatus(error, Status.CONTAINER_NOT_FOUND) ? 'No longer exists' : 'Could not be read'}
            </Badge>
          )}
          {Boolean(error) && ids.includes(id) && (
            <Button size="sm" className="relative" onClick={() => setPinned(id, false)}>
              Unpin
            </Button>
          )}
        </div>
      </div>
    </li>
  );
}

export function ContainerCards({ containers }: { containers: ListedContainer[] }): ReactNode {
  return (
    <ul className="grid grid-cols-[repeat(auto-fill,minmax(15rem,1fr))] gap-3">
      {containers.map((each) => (
        <Card key={each.id} {...each} />
      ))}
    </ul>
  );
}
