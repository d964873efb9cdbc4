import { useQuery } from '@tanstack/react-query';
import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { SplitChain } from '../../neofs/objects/split-chain.ts';
import type { VerifiedHeader } from '../../neofs/objects/verify.ts';
import { findEcParts } from '../../neofs/search/ec-parts.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { cx } from '../../ui/cx.ts';
import { formatCount, formatSize, shortId } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { examineHeader, type Finding, placeFinding, signerFinding } from './checks.ts';
import { RESULTS } from './finding-list.tsx';

const PARTS_PER_PAGE = 24;
const WORST_FIRST = ['failed', 'warning', 'unchecked', 'passed'] as const;

interface TileProps {
  title: string;
  objectId?: string;
  size?: number | bigint;
  /** The check that came out worst. */
  finding?: Pick<Finding, 'result' | 'detail'>;
}

function Tile({ title, objectId, size, finding }: TileProps): ReactNode {
  const { href } = useContainer();
  const look = finding && RESULTS[finding.result];
  return (
    <div
      className={cx(
        'card relative w-36 px-2.5 py-1.5 text-xs',
        !objectId && 'border-dashed',
        finding?.result === 'failed' && 'w-64 border-danger',
      )}
    >
      <p className="flex items-center justify-between text-sm font-medium">
        {objectId ? (
          <Link href={href(`/o/${objectId}`)} className="after:absolute after:inset-0 hover:underline">
            {title}
          </Link>
        ) : (
          title
        )}
        {look && <look.icon className={look.text} />}
        {look && <span className="sr-only">{look.word}</span>}
      </p>
      <p className="font-mono text-muted">{objectId ? shortId(objectId) : 'Not found'}</p>
      {size !== undefined && <p className="text-muted">{formatSize(size)}</p>}
      {finding?.result === 'failed' && <p className="text-danger wrap-anywhere">{finding.detail}</p>}
      {finding?.result === 'warning' && <p className="text-warn wrap-anywhere">{finding.detail}</p>}
    </div>
  );
}

interface ChainProps {
  chain: SplitChain;
  root: VerifiedHeader;
}

function PartTile({ chain, root, index }: ChainProps & { index: number }): ReactNode {
  const { client, containerId, scope } = useContainer();
  const { objectId, size } = chain.parts[index] as SplitChain['parts'][number];
  const { data, error } = useQuery({
    queryKey: [...scope, 'examined', objectId],
    queryFn: ({ signal }) => examineHeader(client, { containerId, objectId }, { signal }),
  });
  const findings = [...(data?.findings ?? [])];
  if (data?.head) findings.push(placeFinding(data.head, chain, index), signerFinding(data.head, root));
  const [worst] = WORST_FIRST.flatMap((result) => findings.filter((each) => each.result === result));
  return (
    <Tile
      title={`Part ${index + 1}`}
      objectId={objectId}
      size={data?.head?.header.payloadLength ?? size}
      finding={error ? { result: 'failed', detail: error.message } : worst}
    />
  );
}

export function ChainSection({ chain, root }: ChainProps): ReactNode {
  const { link, parts, version } = chain;
  const [shown, pager] = usePaged([...parts.keys()], PARTS_PER_PAGE, 'parts');
  return (
    <Section
      title="Parts"
      description={`Stored as a chain of ${formatCount(parts.length, 'part')} (split v${version}). Each names the one before it, and the link lists them all.`}
    >
      <ol className="flex flex-wrap items-center gap-y-2">
        {shown.map((index) => (
          <li key={index} className="flex items-center">
            <PartTile chain={chain} root={root} index={index} />
            {index < parts.length - 1 && <ArrowRight className="mx-1 text-muted" />}
          </li>
        ))}
      </ol>
      {pager}
      <Tile
        title="Link"
        objectId={link?.objectId}
        size={link?.header.payloadLength}
        finding={link && signerFinding(link, root)}
      />
    </Section>
  );
}

/** `objectId` is the object itself, or the first piece of a split one. */
export function CodedSection({ objectId, ofPiece }: { objectId: string; ofPiece: boolean }): ReactNode {
  const { client, containerId, scope } = useContainer();
  const { data = [], error } = useQuery({
    queryKey: [...scope, 'coded-parts', objectId],
    queryFn: ({ signal }) => findEcParts(client, { containerId, objectId }, { signal }),
  });
  const groups = data.filter(({ parts }) => parts.some((part) => part.objectId));
  return (
    (groups.length > 0 || error) && (
      <Section
        title="Erasure-coded parts"
        description={
          ofPiece && 'These are of part 1. Each part of the chain has its own: open it to see them.'
        }
      >
        <ErrorCard error={error} />
        {groups.map(({ rule, parts }, ruleIndex) => (
          <div key={ruleIndex} className="space-y-2">
            <p className="text-muted">
              EC {rule.dataPartNum}/{rule.parityPartNum}: any {rule.dataPartNum} of these restore the payload.
            </p>
            <ol className="flex flex-wrap gap-2">
              {parts.map(({ kind, objectId: id }, index) => (
                <li key={index}>
                  <Tile
                    title={kind === 'data' ? `Data ${index + 1}` : `Parity ${index + 1 - rule.dataPartNum}`}
                    objectId={id}
                  />
                </li>
              ))}
            </ol>
          </div>
        ))}
      </Section>
    )
  );
}
