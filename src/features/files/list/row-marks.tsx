import { History, Hourglass, KeyRound, Lock, User, Users } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { lastEpochOfObject, type ListedObject } from '../../../files/entries.ts';
import { hasMixedOwners, type Row, specialKind } from '../../../files/folder/row.ts';
import { ENDLESS } from '../../../files/listing/locks.ts';
import { momentOf } from '../../../neofs/network/epochs.ts';
import { useClient, useNetworkInfo } from '../../../shared/network/client.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { formatDate, shortId } from '../../../ui/format.ts';
import { Badge } from '../../../ui/notice.tsx';
import { useLocks } from '../use-locks.ts';

const BOOKKEEPING = { 'delete-marker': 'Delete marker', metadata: 'S3 metadata' };

function Deadlines({ containerId, object }: { containerId: string; object: ListedObject }): ReactNode {
  const clock = useNetworkInfo();
  const lockedThrough = useLocks(containerId)?.get(object.objectId);
  const lastEpoch = lastEpochOfObject(object);
  const about = (epoch: bigint): string => `about ${formatDate(momentOf(clock, epoch))}`;
  return (
    <>
      {lockedThrough !== undefined && (
        <Badge
          tone="info"
          icon={Lock}
          title={lockedThrough === ENDLESS ? 'Locked for good' : `Locked until ${about(lockedThrough)}`}
        >
          <span className="@max-sm:sr-only">Locked</span>
        </Badge>
      )}
      {lastEpoch !== undefined && (
        <Badge tone="warn" icon={Hourglass} title={`It is deleted at ${about(lastEpoch)}`}>
          <span className="@max-sm:sr-only">Expires</span>
        </Badge>
      )}
    </>
  );
}

function Owner({ owner }: ListedObject): ReactNode {
  const isMine = useClient().account === owner;
  return (
    <Badge
      icon={User}
      title={`Another file has the same name. This one was stored by ${isMine ? 'you' : owner}.`}
    >
      {isMine ? 'Yours' : `From ${shortId(owner)}`}
    </Badge>
  );
}

export function RowMarks({ row }: { row: Row }): ReactNode {
  const { versions } = row;
  const [newest] = versions;
  const special = newest && (specialKind(newest) ?? (newest.bookkeeping && BOOKKEEPING[newest.bookkeeping]));
  return (
    <>
      {special && <Badge tone="info">{special}</Badge>}
      {versions.length > 1 && (
        <Badge icon={History}>
          {versions.length}
          <span className="@max-sm:sr-only"> versions</span>
        </Badge>
      )}
      {newest && row.hasNamesake && <Owner {...newest} />}
      {newest && (
        <Suspense>
          <Deadlines containerId={row.containerId} object={newest} />
        </Suspense>
      )}
      {hasMixedOwners(row) && (
        <Badge tone="warn" icon={Users} title="Its versions were written by different accounts">
          <span className="@max-sm:sr-only">Several owners</span>
        </Badge>
      )}
      {newest?.encrypted && (
        <Badge
          tone="info"
          icon={KeyRound}
          title="The S3 gateway encrypted it, with a key that only its client has"
        >
          <span className="@max-sm:sr-only">Encrypted</span>
        </Badge>
      )}
      <Slot name="file.marks" containerId={row.containerId} versions={versions} path={row.path} />
    </>
  );
}
