import { type ReactNode, useId, useState } from 'react';
import { fromBase64 } from '../../lib/bytes.ts';
import { tryOrUndefined } from '../../lib/input.ts';
import { readTokenBody, termsOf } from '../../neofs/tokens/terms.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Button } from '../../ui/button.tsx';
import { CodeBlock, CopyId } from '../../ui/copy.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Disclosure, Facts } from '../../ui/page.tsx';
import { TokenTermsView } from '../../ui/token-terms.tsx';
import { fieldsOf } from '../../wallet/untrusted.ts';
import type { DemoRequest, DemoWallet } from '../../wallet/walletconnect/demo-wallet.ts';

const TITLES = {
  connect: 'Connection request',
  sign: 'Signature request',
  invoke: 'Transaction request',
  unsupported: 'Unsupported request',
};
const MOST_ARGUMENTS = 16;

function Message({ message }: { message: string }): ReactNode {
  const body = tryOrUndefined(() => readTokenBody(fromBase64(message)));
  const asSent = <CodeBlock label="message" text={message} wrap className="max-h-40" />;
  return body ? (
    <>
      <TokenTermsView terms={termsOf(body)} />
      <Disclosure summary="The message as sent">{asSent}</Disclosure>
    </>
  ) : (
    <>
      <Notice tone="warn">
        This is not a NeoFS token, so the wallet cannot say what signing it would allow.
      </Notice>
      {asSent}
    </>
  );
}

function Details({ request }: { request: DemoRequest }): ReactNode {
  if (request.type === 'sign') return <Message message={request.message} />;
  if (request.type === 'connect')
    return <p>It will see your address and may ask for signatures. It can sign nothing by itself.</p>;
  if (request.type === 'unsupported') return <p>This wallet does not do “{request.method.slice(0, 60)}”.</p>;
  const { scriptHash, operation, args } = request.call;
  return (
    <Facts
      rows={[
        ['Contract', <CopyId value={scriptHash} what="contract hash" />],
        ['Method', operation],
        ...args
          .slice(0, MOST_ARGUMENTS)
          .map((argument, index): [string, ReactNode] => [
            `Argument ${index + 1}`,
            <span className="font-mono text-xs">
              {JSON.stringify(fieldsOf(argument).value ?? null).replace(/^"|"$/g, '')}
            </span>,
          ]),
      ]}
    />
  );
}

export function RequestCard({ wallet, request }: { wallet: DemoWallet; request: DemoRequest }): ReactNode {
  const titleId = useId();
  const [answering, setAnswering] = useState<'approve' | 'reject'>();
  const [error, setError] = useState<unknown>();

  function answer(how: 'approve' | 'reject'): void {
    if (answering) return;
    setAnswering(how);
    setError(undefined);
    void wallet[how](request)
      .catch(setError)
      .finally(() => setAnswering(undefined));
  }

  return (
    <section aria-labelledby={titleId} className="card space-y-3 p-4 shadow-pop">
      <div>
        <h2 id={titleId} className="text-base font-semibold">
          {TITLES[request.type]}
        </h2>
        <p className="text-xs text-muted wrap-anywhere">
          From <bdi>{request.from}</bdi>
        </p>
      </div>
      {request.note && (
        <p className="border-l-2 pl-3 text-muted wrap-anywhere">
          It says: “<bdi>{request.note}</bdi>”
        </p>
      )}
      <Details request={request} />
      <ErrorCard error={error} />
      <div className="flex gap-2 pt-1 *:flex-1">
        <Button busy={answering === 'reject'} onClick={() => answer('reject')}>
          Reject
        </Button>
        {request.type !== 'unsupported' && (
          <Button variant="primary" busy={answering === 'approve'} onClick={() => answer('approve')}>
            Approve
          </Button>
        )}
      </div>
    </section>
  );
}
