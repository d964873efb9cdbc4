import type { ReactNode } from 'react';
import { InputError } from '../../lib/input.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import type { ErrorCardProps } from '../../shared/errors/explained-error.tsx';
import { queryClient } from '../../shared/shell/query-client.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';

export function NotOpened({ error, onRetry }: ErrorCardProps): ReactNode {
  function retry(): void {
    queryClient.removeQueries({ predicate: ({ state }) => state.error === error });
    onRetry?.();
  }
  return (
    <Page title="This container cannot be opened" width="narrow">
      <ErrorCard error={error} onRetry={error instanceof InputError ? undefined : retry} />
      <LinkButton href="/">Go to containers</LinkButton>
    </Page>
  );
}
