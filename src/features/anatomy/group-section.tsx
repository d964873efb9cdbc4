import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { checkStorageGroup, type GroupVerdict } from '../../neofs/compat/storage-group.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { formatCount, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';

const MEMBERS_PER_PAGE = 20;
const VERDICTS = {
  matches: ['ok', 'matches its members'],
  differs: ['danger', 'does not match its members'],
  unknown: ['warn', 'cannot be checked: a member is gone, or has no such hash'],
} as const;

const Verdict = ({ of, verdict }: { of: string; verdict: GroupVerdict }): ReactNode => (
  <Notice tone={VERDICTS[verdict][0]}>
    {of} {VERDICTS[verdict][1]}.
  </Notice>
);

export function GroupSection({ address }: { address: ObjectAddress }): ReactNode {
  const { client, scope, href } = useContainer();
  const { data: group, error } = useQuery({
    queryKey: [...scope, 'storage-group', address.objectId],
    queryFn: ({ signal }) => checkStorageGroup(client, address, { signal }),
  });
  const [members, pager] = usePaged(group?.members ?? [], MEMBERS_PER_PAGE, 'members');
  return (
    <Section
      title="Storage group"
      description={group && `It vouches for ${formatCount(group.members.length, 'object')}.`}
    >
      <ErrorCard error={error} />
      {group && <Verdict of={`Its size, ${formatSize(group.claimedSize)},`} verdict={group.size} />}
      {group && <Verdict of="Its validation hash" verdict={group.hash} />}
      <ul className="card divide-y empty:hidden">
        {members.map(({ objectId, size }, index) => (
          <li key={index} className="flex justify-between gap-3 px-3 py-2">
            <Link href={href(`/o/${objectId}`)} className="link truncate font-mono text-xs leading-5">
              {objectId}
            </Link>
            <span className="shrink-0 text-muted">{size === undefined ? 'Gone' : formatSize(size)}</span>
          </li>
        ))}
      </ul>
      {pager}
    </Section>
  );
}
