import { ShieldQuestion } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { Connection } from '../../neofs/client/connection.ts';
import { Button } from '../../ui/button.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { useFragmentParam } from '../shell/location.ts';
import { useStore } from '../shell/use-store.ts';
import { allowLinkToken, linkTokenHistory, linkTokenUses } from './share-tokens.ts';

interface Props {
  connection: Connection;
  children: ReactNode;
}

/** The token of a link that holds it whole, or a short link's own text. */
export function useShareToken(): string | undefined {
  const bearer = useFragmentParam('bearer');
  const link = useFragmentParam('link');
  return bearer ?? link;
}

/** Holds back a view whose address has a token that was made or used on other nodes. */
export function LinkTokenGate({ connection, children }: Props): ReactNode {
  const token = useShareToken();
  useStore(linkTokenUses);
  const history = token && linkTokenHistory(token, connection);
  useEffect(() => {
    if (token && history === 'new') allowLinkToken(token, connection);
  }, [token, history, connection]);
  if (!token || history !== 'elsewhere') return children;
  return (
    <Page width="narrow">
      <h1 className="sr-only">This link is held back</h1>
      <EmptyState
        icon={ShieldQuestion}
        title="This link was used on other nodes"
        actions={<Button onClick={() => allowLinkToken(token, connection)}>Open it on these nodes</Button>}
      >
        A node that receives the link’s token can use it. Open it only if these nodes serve the network that
        the link is for.
      </EmptyState>
    </Page>
  );
}
