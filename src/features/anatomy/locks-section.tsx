import { useQuery } from '@tanstack/react-query';
import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { hasStatus } from '../../neofs/errors.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { momentOf } from '../../neofs/network/epochs.ts';
import { parseUint64 } from '../../neofs/policy/rules.ts';
import * as Status from '../../neofs/status/names.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { formatDate, shortId } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';
import { findLocks, MAX_LOCKS } from './locks.ts';

export function LocksSection({ address }: { address: ObjectAddress }): ReactNode {
  const { client, scope, href } = useContainer();
  const clock = useNetworkInfo();
  const { data, error } = useQuery({
    queryKey: [...scope, 'locks', address.objectId],
    queryFn: ({ signal }) => findLocks(client, address, { signal }),
  });
  // Finding locks takes a search. Someone who may only read the file gets no section, not an error.
  if (hasStatus(error, Status.ACCESS_DENIED) || (!error && !data?.locks.length && data?.complete !== false))
    return null;
  return (
    <Section title="Locks" description="While a lock lasts, the object can neither be deleted nor expire.">
      <ErrorCard error={error} />
      <ul className="card divide-y empty:hidden">
        {data?.locks.map(({ objectId, owner, lastEpoch = '' }) => {
          const epoch = parseUint64(lastEpoch);
          return (
            <li key={objectId} className="flex flex-wrap items-center gap-x-2 px-3 py-2">
              <Lock className="text-muted" />
              <Link href={href(`/o/${objectId}`)} className="link">
                {epoch === undefined
                  ? 'Locked with no end'
                  : `Locked until about ${formatDate(momentOf(clock, epoch))}`}
              </Link>
              <span className="text-xs text-muted">
                {epoch !== undefined && `through epoch ${epoch}, `}by {shortId(owner)}
              </span>
            </li>
          );
        })}
      </ul>
      {data?.complete === false && (
        <p className="text-muted">At most {MAX_LOCKS} locks were read, so there may be more.</p>
      )}
    </Section>
  );
}
