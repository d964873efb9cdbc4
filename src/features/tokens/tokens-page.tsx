import { FolderOpen, LogIn, Plus } from 'lucide-react';
import { type DragEvent, type ReactNode, useState } from 'react';
import { type Input, readInputFile } from '../../inspect/formats/formats.ts';
import { MAX_TOKEN_BYTES, readSessionToken } from '../../inspect/formats/session-token.ts';
import { toHex } from '../../lib/bytes.ts';
import { createStore } from '../../lib/store.ts';
import { messageOf } from '../../neofs/errors.ts';
import type { SessionTokenV2 } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { onSignOut, useAccount } from '../../shared/account/account.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Field, Textarea } from '../../ui/field.tsx';
import { FileButton } from '../../ui/file-button.tsx';
import { Facts, Page, Section } from '../../ui/page.tsx';
import { IssueDialog } from './issue-dialog.tsx';
import { TokenView } from './token-view.tsx';

/** Goes up at each sign-out, which starts the page afresh without the token that it showed. */
const signOuts = createStore(0);
onSignOut(() => signOuts.update((count) => count + 1));

export default function TokensPage(): ReactNode {
  return <Tokens key={useStore(signOuts)} />;
}

function Tokens(): ReactNode {
  const { kind, issuer, identity } = useAccount();
  const [text, setText] = useState('');
  const [shown, setShown] = useState<{ key: string; token?: AnySessionToken; error?: string }>();
  const [issuing, setIssuing] = useState<{ origin?: SessionTokenV2 }>();

  const show = (token: AnySessionToken): void => setShown({ key: crypto.randomUUID(), token });
  const fail = (error: unknown): void => setShown({ key: '', error: messageOf(error) });

  function read(input: Input): void {
    try {
      show(readSessionToken(input));
    } catch (error) {
      fail(error);
    }
  }

  function type(typed: string): void {
    setText(typed);
    if (typed.trim()) read(typed);
    else setShown(undefined);
  }

  function open([file]: Iterable<File>): void {
    if (!file) return;
    setText('');
    readInputFile(file, MAX_TOKEN_BYTES).then(read, fail);
  }

  function drop(event: DragEvent): void {
    if (event.dataTransfer.files.length > 0) event.preventDefault();
    open(event.dataTransfer.files);
  }

  return (
    <Page
      title="Session tokens"
      width="narrow"
      description="A session token lets another key act as your account for a while."
      actions={
        issuer ? (
          <Button variant="primary" icon={Plus} onClick={() => setIssuing({})}>
            Issue a token
          </Button>
        ) : (
          <LinkButton href="/sign-in?next=/tools/tokens" icon={LogIn}>
            Sign in to issue one
          </LinkButton>
        )
      }
    >
      <div className="space-y-2" onDragOver={(event) => event.preventDefault()} onDrop={drop}>
        <Field
          label="Token to read"
          hint="Paste JSON, Base64 or hex, or drop a file here. It is read in this browser, and sent nowhere."
          error={shown?.error}
        >
          <Textarea mono rows={3} value={text} onValue={type} />
        </Field>
        <FileButton icon={FolderOpen} onFiles={open}>
          Open a file
        </FileButton>
      </div>
      {shown?.token && (
        <TokenView key={shown.key} token={shown.token} onDelegate={(origin) => setIssuing({ origin })} />
      )}
      <Section
        title="This page’s key"
        description={`To be given a token, send its issuer the address for v2, or the public key for v1.${kind === 'guest' ? ' A guest’s key changes when the page reloads.' : ''}`}
      >
        <Facts
          rows={[
            ['Address', <CopyId full value={identity.signer.address} what="page key’s address" />],
            ['Public key', <CopyId full value={toHex(identity.signer.publicKey)} what="public key" />],
          ]}
        />
      </Section>
      {issuing && issuer && (
        <IssueDialog
          issuer={issuer}
          origin={issuing.origin}
          onIssued={(token) => {
            setText('');
            show(token);
          }}
          onClose={() => setIssuing(undefined)}
        />
      )}
    </Page>
  );
}
