import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, type RefObject, useMemo } from 'react';
import { completionsOf, termsSoFar } from '../../../files/facets/complete.ts';
import { valuesOnNode } from '../../../files/facets/node-values.ts';
import { isOwnKey } from '../../../files/facets/tally.ts';
import {
  ContainerContext,
  useContainer,
  useContainerByRef,
} from '../../../shared/container/open-container.tsx';
import { Suggestions } from '../../../ui/suggestions.tsx';
import { formatEstimate, useSurvey } from '../use-survey.ts';

interface Props {
  input: RefObject<HTMLInputElement | null>;
  text: string;
  /** `completes` says whether suggestions go on. */
  onText: (text: string, completes: boolean) => void;
}

function Completions({ input, text, onText }: Props): ReactNode {
  const container = useContainer();
  const [{ files, scale, isSample }] = useSurvey();
  const sampled = useMemo(() => completionsOf(files, text), [files, text]);
  const { key = '', value = '' } = termsSoFar(text).at(-1) ?? {};
  const asksNode = isSample && sampled.length === 0 && key !== '' && isOwnKey(key);
  const { data: rare = [] } = useQuery({
    queryKey: [...container.scope, 'values', key, value],
    queryFn: ({ signal }) => valuesOnNode(container, key, value, signal),
    enabled: asksNode,
    placeholderData: keepPreviousData,
  });
  const options = asksNode
    ? completionsOf(rare, text)
    : sampled.map((each) => ({ ...each, note: each.count ? formatEstimate(each.count, scale) : '' }));
  return (
    <Suggestions
      input={input}
      options={options}
      onPick={(picked) => onText(picked.isOpen ? picked.text : `${picked.text} `, picked.isOpen)}
      onClose={() => onText(text, false)}
    />
  );
}

/** Completes keys and values in the search field, which lies outside the page of its container. */
export default function QueryCompletion({ container, ...props }: Props & { container: string }): ReactNode {
  return (
    <ContainerContext value={useContainerByRef(decodeURIComponent(container))}>
      <Completions {...props} />
    </ContainerContext>
  );
}
