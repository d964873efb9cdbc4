import { LogIn, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { MAX_BEARER_BYTES, readBearer } from '../../../inspect/formats/bearer-token.ts';
import { tryInput } from '../../../lib/input.ts';
import type { BearerToken } from '../../../neofs/gen/acl/types_pb.ts';
import { useAccount } from '../../../shared/account/account.ts';
import { RequireNode } from '../../../shared/network/require-node.tsx';
import { Button, LinkButton } from '../../../ui/button.tsx';
import { Page } from '../../../ui/page.tsx';
import { PastedOrOpened } from '../rules/pasted-or-opened.tsx';
import { BuildDialog } from './build-dialog.tsx';
import { TokenView } from './token-view.tsx';

export default function BearerPage(): ReactNode {
  const { issuer } = useAccount();
  const [shown, setShown] = useState<{ value?: BearerToken; problem?: string }>();
  const [building, setBuilding] = useState(false);
  return (
    <Page
      title="Bearer tokens"
      width="narrow"
      description="A container’s owner signs one to give its holder other rules than the container’s own."
      actions={
        issuer ? (
          <Button variant="primary" icon={Plus} onClick={() => setBuilding(true)}>
            Build a token
          </Button>
        ) : (
          <LinkButton href="/sign-in?next=/tools/bearer" icon={LogIn}>
            Sign in to build one
          </LinkButton>
        )
      }
    >
      <PastedOrOpened
        label="Token to read"
        hint="A share link, JSON, Base64, or a gateway’s header or cookie. It is read in this browser."
        error={shown?.problem}
        maxBytes={MAX_BEARER_BYTES}
        onInput={(input) => setShown(input === undefined ? undefined : tryInput(() => readBearer(input)))}
      />
      <RequireNode>
        {shown?.value && <TokenView token={shown.value} />}
        {building && issuer && (
          <BuildDialog
            issuer={issuer}
            onIssued={(value) => setShown({ value })}
            onClose={() => setBuilding(false)}
          />
        )}
      </RequireNode>
    </Page>
  );
}
