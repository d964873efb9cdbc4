import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Chain } from '../../files/health/census.ts';
import type { Finding, HealthReport } from '../../files/health/check.ts';
import { storageFactor } from '../../neofs/policy/rules.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { formatCount, formatNumber, formatSize, shortId } from '../../ui/format.ts';
import { Badge, CheckItem } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import type { Tone } from '../../ui/tone.ts';
import { VisibleText } from '../../ui/visible-text.tsx';

const FINDINGS_PER_PAGE = 50;

const KINDS: Record<Finding['kind'], [label: string, tone: Tone, advice: string]> = {
  damaged: ['Damaged', 'danger', 'A part of it is lost. Upload it again, or restore an older version.'],
  unreachable: ['Out of reach', 'warn', 'Check again when every node answers.'],
  unlinked: ['Not joined up', 'warn', 'All its parts are there, but it cannot be played or read in pieces.'],
  'few copies': ['Too few copies', 'warn', 'It can be read, but fewer nodes hold it than should.'],
};

const sizeOf = (chains: readonly Chain[]): string =>
  formatSize(chains.flatMap(({ parts }) => parts).reduce((sum, { size }) => sum + size, 0n));

export const countOf = ({ findings }: HealthReport, ...kinds: Finding['kind'][]): number =>
  findings.filter(({ kind }) => kinds.includes(kind)).length;

function Checklist({ report }: { report: HealthReport }): ReactNode {
  const { files, missed, orphans, unfinished, nodes, askedNodes, incomplete } = report;
  const { placementPolicy } = useContainer().info.container;
  const faulty = countOf(report, 'damaged', 'unreachable', 'unlinked');
  const short = countOf(report, 'few copies');
  const lines: [passed: boolean | undefined, text: string | false][] = [
    [undefined, incomplete && 'Some nodes did not answer, so there may be more files.'],
    [
      faulty === 0,
      faulty
        ? `${formatCount(faulty, 'file is', 'files are')} not whole.`
        : files > 0 && 'Every file has all its parts.',
    ],
    [
      short > 0 ? false : askedNodes === nodes || undefined,
      short > 0
        ? `${formatCount(short, 'file has', 'files have')} too few copies.`
        : askedNodes === nodes
          ? files > 0 && 'Every file has all its copies.'
          : `Copies were counted on ${formatNumber(askedNodes)} of ${formatCount(nodes, 'node')}. The others cannot be reached from here.`,
    ],
    [
      false,
      placementPolicy !== undefined &&
        storageFactor(placementPolicy) <= 1 &&
        'This container keeps one copy, so losing one node can lose files.',
    ],
    [
      missed.length === 0,
      missed.length > 0
        ? `A node missed ${formatCount(missed.length, 'deletion')}.`
        : 'No node that answered has missed a deletion.',
    ],
    [
      orphans.length === 0,
      orphans.length > 0
        ? `${formatCount(orphans.length, 'abandoned upload holds', 'abandoned uploads hold')} ${sizeOf(orphans)}.`
        : unfinished.length === 0 && 'Every part belongs to a file.',
    ],
    [
      undefined,
      unfinished.length > 0 &&
        `${formatCount(unfinished.length, 'unfinished upload holds', 'unfinished uploads hold')} ${sizeOf(unfinished)}. Another device has 30 days to finish.`,
    ],
  ];
  return (
    <ul aria-label="Checks" className="space-y-2">
      {lines.map(
        ([passed, text]) =>
          text && (
            <CheckItem key={text} passed={passed}>
              {text}
            </CheckItem>
          ),
      )}
    </ul>
  );
}

export function ReportView({ report }: { report: HealthReport }): ReactNode {
  const { href } = useContainer();
  const rank = ({ kind }: Finding): number => Object.keys(KINDS).indexOf(kind);
  const worstFirst = report.findings.toSorted((a, b) => rank(a) - rank(b));
  const [shown, pager] = usePaged(worstFirst, FINDINGS_PER_PAGE, 'files');
  return (
    <>
      <Checklist report={report} />
      {shown.length > 0 && (
        <Section title="Files that need attention">
          <ul className="card divide-y">
            {shown.map(({ kind, path, object: { objectId } }) => {
              const [label, tone, advice] = KINDS[kind];
              return (
                <li key={objectId} className="px-3 py-2">
                  <div className="flex items-start justify-between gap-3">
                    <Link href={href(`/o/${objectId}`)} className="link min-w-0 wrap-anywhere">
                      <VisibleText text={path ?? shortId(objectId)} />
                    </Link>
                    <Badge tone={tone}>{label}</Badge>
                  </div>
                  <p className="text-xs text-muted">{advice}</p>
                </li>
              );
            })}
          </ul>
          {pager}
        </Section>
      )}
    </>
  );
}
