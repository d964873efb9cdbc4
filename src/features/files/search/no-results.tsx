import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { type NearMiss, nearMissOf, neighboursOf } from '../../../files/facets/near-miss.ts';
import { printQuery, type Term } from '../../../files/query/syntax.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { Button } from '../../../ui/button.tsx';
import { EmptyState } from '../../../ui/notice.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';
import { useSurvey } from '../use-survey.ts';

const REASONS: Record<NearMiss['reason'], string> = {
  form: 'It is stored with the same letters, in another Unicode form.',
  spaces: 'It is stored with other spaces.',
  case: 'In a condition, letter case counts.',
  accents: 'In a condition, accents count.',
  spelling: 'It is stored with a slightly different spelling.',
  elsewhere: 'An attribute has this as its value.',
  fewer: 'No file meets all of these together.',
};

interface Props {
  query: string;
  terms: readonly Term[];
  onTerms: (terms: Term[]) => void;
}

/** Says that a search found nothing, and offers the nearest one that would. */
export function NoResults({ query, terms, onTerms }: Props): ReactNode {
  const container = useContainer();
  const [{ files, isSample }] = useSurvey();
  const sampled = useMemo(() => nearMissOf(files, terms), [files, terms]);
  const { data: rare } = useQuery({
    queryKey: [...container.scope, 'neighbours', terms],
    queryFn: ({ signal }) => neighboursOf(container, files, terms, signal),
    enabled: isSample && (!sampled || sampled.reason === 'fewer'),
  });
  const miss = useMemo(
    () => (rare ? nearMissOf([...files, ...rare], terms) : sampled),
    [files, rare, sampled, terms],
  );
  const hasConditions = terms.some(({ operator }) => operator !== 'word');
  return (
    <EmptyState
      icon={SearchX}
      title="Nothing matches"
      actions={
        miss ? (
          <Button variant="primary" className="max-w-72" onClick={() => onTerms(miss.terms)}>
            <span className="truncate">
              Search for <VisibleText text={printQuery(miss.terms)} />
            </span>
          </Button>
        ) : (
          hasConditions && (
            <Button onClick={() => onTerms([{ key: '', operator: 'word', value: query }])}>
              Search for this as a name
            </Button>
          )
        )
      }
    >
      {miss
        ? REASONS[miss.reason]
        : `${hasConditions ? '' : 'Try fewer words, or a part of one. '}The trash is not searched.`}
    </EmptyState>
  );
}
