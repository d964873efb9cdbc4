import { useQuery } from '@tanstack/react-query';
import { Box, Pin, PinOff } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { listAllContainers } from '../../chain/containers.ts';
import { tryInput } from '../../lib/input.ts';
import { listContainers, listEveryContainer } from '../../neofs/containers/read.ts';
import { createdAt } from '../../neofs/messages/attributes.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { printPolicy } from '../../neofs/policy/print.ts';
import { usePins } from '../../shared/container/container-lists.ts';
import { containerName, containerQuery } from '../../shared/container/open-container.tsx';
import { useChainQuery, useChainUrl } from '../../shared/network/chain.ts';
import { useClient, useScope } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { setQueryParams, useQueryParams } from '../../shared/shell/location.ts';
import { Loaded } from '../../shared/views/chain-data.tsx';
import { Button, IconButton, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { formatCount, formatDate, shortId } from '../../ui/format.ts';
import { EmptyState } from '../../ui/notice.tsx';
import { Page, Section, Table } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';

const PAGE_SIZE = 25;

function Row({ id }: { id: string }): ReactNode {
  const client = useClient();
  const [network] = useScope();
  const { data: info, isError } = useQuery(containerQuery(client, network, id));
  const { ids, setPinned } = usePins();
  const name = containerName(info ?? { id });
  const { attributes = [], placementPolicy } = info?.container ?? {};
  const created = createdAt(attributes);
  const pinned = ids.includes(id);
  return (
    <tr className="*:py-1! *:align-middle!">
      <th scope="row" className="max-w-56 truncate">
        <Link href={`/c/${id}`} className="hover:underline">
          <VisibleText text={name} />
        </Link>
      </th>
      <td>
        <CopyId value={id} what="container ID" />
      </td>
      <td>
        {info && (
          <Link
            href={`/network/containers?owner=${info.owner}`}
            title={info.owner}
            className="link font-mono text-xs"
          >
            {info.owner === client.account ? 'You' : shortId(info.owner)}
          </Link>
        )}
        {isError && <span className="text-muted">Could not be read</span>}
      </td>
      <td className="max-w-40 truncate font-mono text-xs">
        {placementPolicy && printPolicy(placementPolicy)}
      </td>
      <td className="text-muted">{created !== undefined && formatDate(created)}</td>
      <td className="h-9 text-right">
        {info && (pinned || info.owner !== client.account) && (
          <IconButton
            size="sm"
            label={`${pinned ? 'Unpin' : 'Pin'} ${visibleText(name)}`}
            icon={pinned ? PinOff : Pin}
            onClick={() => setPinned(id, !pinned)}
          />
        )}
      </td>
    </tr>
  );
}

function Listed({ ids, owner }: { ids: string[]; owner?: string }): ReactNode {
  const [page, pager] = usePaged(ids, PAGE_SIZE, 'containers', owner);
  return (
    <Section
      title={`${formatCount(ids.length, 'container')} ${owner ? `of ${shortId(owner)}` : 'on this network'}`}
      actions={owner && <LinkButton href="/network/containers">Show all</LinkButton>}
    >
      {ids.length === 0 ? (
        <EmptyState icon={Box} title={owner ? 'This account has no containers' : 'Nobody has made one yet'} />
      ) : (
        <Table
          label="Containers"
          columns={['Name', 'ID', 'Owner', 'Policy', 'Created', <span className="sr-only">Pin</span>]}
        >
          <tbody className="whitespace-nowrap">
            {page.map((id) => (
              <Row key={id} id={id} />
            ))}
          </tbody>
        </Table>
      )}
      {pager}
    </Section>
  );
}

/** Prefers the chain, which lists in pages and so suits any size of network. The node's single answer is the fallback. */
function Directory({ owner }: { owner?: string }): ReactNode {
  const client = useClient();
  const [network] = useScope();
  const chainUrl = useChainUrl();
  const fromChain = useChainQuery(['containers'], listAllContainers, { enabled: !owner });
  const askNode = Boolean(owner) || !chainUrl || fromChain.isError || fromChain.data?.complete === false;
  const fromNode = useQuery({
    queryKey: [network, 'containers-of', owner],
    queryFn: ({ signal }) =>
      owner ? listContainers(client, owner, { signal }) : listEveryContainer(client, { signal }),
    enabled: askNode,
    staleTime: 0,
  });
  return askNode ? (
    <Loaded query={fromNode}>{(ids) => <Listed ids={ids} owner={owner} />}</Loaded>
  ) : (
    <Loaded query={fromChain}>{({ items }) => <Listed ids={items} />}</Loaded>
  );
}

function OwnerForm({ given, problem }: { given: string; problem?: string }): ReactNode {
  const [typed, setTyped] = useState(given);
  const [mistake, setMistake] = useState(problem);
  return (
    <form
      className="flex max-w-xl items-start gap-2"
      onSubmit={(event) => {
        event.preventDefault();
        // Checked first, so that a private key pasted here by mistake never reaches the address bar.
        const owner = tryInput(() => (typed.trim() ? parseOwner(typed) : undefined));
        setMistake(owner.problem);
        if (!owner.problem) setQueryParams({ owner: owner.value }, {});
      }}
    >
      <Field label="Owner’s address" error={mistake} className="flex-1">
        <Input mono placeholder="N…" value={typed} onValue={setTyped} />
      </Field>
      <Button type="submit" className="mt-6">
        Look up
      </Button>
    </form>
  );
}

export default function DirectoryPage(): ReactNode {
  const given = useQueryParams().get('owner') ?? '';
  const owner = tryInput(() => (given ? parseOwner(given) : undefined));
  return (
    <Page
      title="All containers"
      description="Anyone may see that a container exists and who owns it. Its own rules decide who may see its files."
    >
      <OwnerForm key={given} given={given} problem={owner.problem} />
      <RequireNode>{!owner.problem && <Directory owner={owner.value} />}</RequireNode>
    </Page>
  );
}
