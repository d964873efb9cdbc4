import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Notice } from '../../ui/notice.tsx';
import { Skeleton } from '../../ui/progress.tsx';
import { ErrorCard } from '../errors/error-card.tsx';
import { useChainUrl } from '../network/chain.ts';

/** Says that no chain is set. `what` is the subject of the sentence, such as "Used space". */
export function NoChain({ what }: { what: string }): ReactNode {
  return (
    <Notice tone="neutral">
      {what} can only be read from the network’s chain, and none is set. Start with <code>--chain URL</code>,
      or add it in the{' '}
      <Link href="/connection" className="link">
        connection settings
      </Link>
      .
    </Notice>
  );
}

interface LoadedProps<T> {
  query: UseQueryResult<T>;
  children: (data: T) => ReactNode;
}

/** A query's data, or that it is loading, or why it failed. */
export function Loaded<T>({ query, children }: LoadedProps<T>): ReactNode {
  if (query.isError) return <ErrorCard error={query.error} onRetry={() => void query.refetch()} />;
  return query.isSuccess ? children(query.data) : <Skeleton />;
}

/** `Loaded` for a query of the chain, with a notice when no chain is set. */
export function ChainData<T>({ what, ...props }: LoadedProps<T> & { what: string }): ReactNode {
  return useChainUrl() ? <Loaded {...props} /> : <NoChain what={what} />;
}
