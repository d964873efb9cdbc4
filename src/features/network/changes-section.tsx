import { Minus, Pencil, Plus } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Listing } from '../../chain/contract.ts';
import type { ChainNode } from '../../chain/netmap.ts';
import { useChainUrl } from '../../shared/network/chain.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { ChainData, Loaded } from '../../shared/views/chain-data.tsx';
import { NodeLabel } from '../../ui/node-label.tsx';
import { Badge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { VisibleText } from '../../ui/visible-text.tsx';
import { nodeChanges } from './node-changes.ts';
import { type Snapshot, SnapshotGap, SnapshotSelect, useSnapshot } from './snapshots.tsx';

const PAGE_SIZE = 10;
const KINDS = {
  joined: { tone: 'ok', icon: Plus, children: 'Joined' },
  left: { tone: 'danger', icon: Minus, children: 'Left' },
  changed: { tone: 'info', icon: Pencil, children: 'Changed' },
} as const;

const nodesOf = ({ items }: Listing<ChainNode>) => items.map(({ node }) => node);

function ChangeList({ before, after }: Record<'before' | 'after', Listing<ChainNode>>): ReactNode {
  const changes = useMemo(() => nodeChanges(nodesOf(before), nodesOf(after)), [before, after]);
  const [page, pager] = usePaged(changes, PAGE_SIZE, 'changes');
  if (changes.length === 0) return <p className="card p-3 text-muted">No node joined, left or changed.</p>;
  return (
    <>
      <ul aria-label="Changes" className="card divide-y">
        {page.map(({ kind, node, differences }, index) => (
          <li key={index} className="flex flex-wrap items-center gap-x-3 px-3 py-2">
            <Badge {...KINDS[kind]} />
            <NodeLabel node={node} />
            {differences.map(({ name, before: was, after: is }) => (
              <p key={name} className="basis-full text-muted wrap-anywhere">
                <VisibleText text={`${name}: ${was || 'none'} → ${is || 'none'}`} />
              </p>
            ))}
          </li>
        ))}
      </ul>
      {pager}
    </>
  );
}

export function ChangesSection(): ReactNode {
  const { epoch } = useNetworkInfo();
  const [chosen, setChosen] = useState<{ from?: Snapshot; to?: Snapshot }>({});
  const { from = epoch > 1n ? epoch - 1n : epoch, to = epoch } = chosen;
  const earlier = useSnapshot(from);
  const later = useSnapshot(to);
  const choices = (
    <>
      <SnapshotSelect aria-label="From" snapshot={from} onChoose={(each) => setChosen({ from: each, to })} />
      <span className="text-muted">to</span>
      <SnapshotSelect aria-label="To" snapshot={to} onChoose={(each) => setChosen({ from, to: each })} />
    </>
  );
  return (
    <Section title="Who joined or left" actions={useChainUrl() && choices}>
      <ChainData query={earlier} what="Candidates and earlier network maps">
        {(before) => (
          <Loaded query={later}>
            {(after) => (
              <>
                <SnapshotGap snapshot={from} {...before} />
                {to !== from && <SnapshotGap snapshot={to} {...after} />}
                {before.complete && after.complete && <ChangeList before={before} after={after} />}
              </>
            )}
          </Loaded>
        )}
      </ChainData>
    </Section>
  );
}
