import { useQuery } from '@tanstack/react-query';
import { Link2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type ListedLink, listLinks } from '../../../links/link-object.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { Button } from '../../../ui/button.tsx';
import { formatDate } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Section } from '../../../ui/page.tsx';
import { endOf, useMyLinks } from '../my-links.ts';
import { WithdrawDialog } from '../withdraw-dialog.tsx';
import { LinkRow } from './link-row.tsx';

function ForeignRow({ link }: { link: ListedLink }): ReactNode {
  const clock = useNetworkInfo();
  const [asking, setAsking] = useState(false);
  return (
    <li className="flex items-center gap-2 px-3 py-2.5">
      <Link2 className="mt-1 self-start text-muted" />
      <div className="min-w-0 flex-1">
        <p className="font-medium">A link that this browser does not know</p>
        <p className="text-xs text-muted">
          {link.madeAt !== undefined && `Made ${formatDate(link.madeAt)} · `}
          {link.lastEpoch !== undefined && `Ends ${endOf(clock, link.lastEpoch)} · `}
          Only the link itself can tell what it covers
        </p>
      </div>
      <Button size="sm" onClick={() => setAsking(true)}>
        Withdraw
      </Button>
      {asking && <WithdrawDialog {...link} onClose={() => setAsking(false)} />}
    </li>
  );
}

interface Props {
  title: ReactNode;
  /** Shown where there are no links. Without it, nothing is. */
  whenEmpty?: string;
}

/** The account's links to the open container: those that this browser keeps, and those that only the container does. */
export function ContainerLinks({ title, whenEmpty }: Props): ReactNode {
  const { client, containerId, info, scope } = useContainer();
  const links = useMyLinks().filter((link) => link.containerId === containerId);
  const { data, isError } = useQuery({
    queryKey: [...scope, 'standing-links'],
    queryFn: ({ signal }) => listLinks(client, containerId, { signal }),
    enabled: info.owner === client.account && client.capabilities.eacl,
    staleTime: 0,
  });
  const foreign =
    data?.links.filter(({ objectId }) => !links.some((link) => link.objectId === objectId)) ?? [];
  const inDoubt = isError || data?.incomplete;
  const isEmpty = links.length + foreign.length === 0;
  if (isEmpty && !whenEmpty && !inDoubt) return null;
  return (
    <Section title={title} description={isEmpty && whenEmpty}>
      {inDoubt && (
        <Notice tone="warn">
          This container could not be searched fully, so links made elsewhere may be missing.
        </Notice>
      )}
      <ul className="card divide-y empty:hidden">
        {links.map((link) => (
          <LinkRow key={link.path} link={link} containerOpen />
        ))}
        {foreign.map((link) => (
          <ForeignRow key={link.objectId} link={link} />
        ))}
      </ul>
    </Section>
  );
}

export default function AccessSection(): ReactNode {
  const { info, client } = useContainer();
  const hint = info.owner === client.account ? 'None yet. Select files and choose Share.' : undefined;
  return <ContainerLinks title="Links that you made" whenEmpty={hint} />;
}
