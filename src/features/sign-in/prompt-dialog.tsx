import { PenLine } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { isAbort } from '../../neofs/errors.ts';
import { vault } from '../../shared/account/account-store.ts';
import { showDemoWallet } from '../../shared/account/demo-window.ts';
import { pairedWallets } from '../../shared/account/wallets.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { FieldError } from '../../ui/field.tsx';
import { shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import type { SavedWallet } from '../../wallet/saved-account.ts';
import { DEFAULT_CHOICE } from '../../wallet/session-choice.ts';
import type { Approval } from '../../wallet/sessions/approvals.ts';
import { DEMO_WALLET_NAME, sentNothing } from '../../wallet/wallet.ts';
import { askTitle, AskView, choiceProblem } from './ask-view.tsx';
import { Reconnect } from './reconnect.tsx';

const NUDGE_MS = 20_000;

function Waiting({ name, onStop }: { name: string; onStop: () => void }): ReactNode {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSlow(true), NUDGE_MS);
    return () => clearTimeout(timer);
  }, []);
  return (
    <Notice tone={slow ? 'warn' : 'info'} action={{ label: 'Stop waiting', onClick: onStop }}>
      {slow
        ? `No answer from ${name} yet. Open and unlock it; if it shows no request, stop waiting and ask again.`
        : `Approve the request in ${name}.`}
    </Notice>
  );
}

interface PromptDialogProps {
  approval: Approval;
  onPostpone: () => void;
}

/** `onPostpone` hides the dialog, and the calls that need the signature keep waiting. */
export function PromptDialog({ approval, onPostpone }: PromptDialogProps): ReactNode {
  const { ask } = approval;
  const saved = useStore(vault.state).accounts.find(({ id }) => id === approval.accountId) as
    SavedWallet | undefined;
  const [choice, setChoice] = useState('choice' in ask ? ask.choice : DEFAULT_CHOICE);
  const [waiting, setWaiting] = useState(false);
  const [lost, setLost] = useState(false);
  const [error, setError] = useState<unknown>();
  const [mayHavePaid, setMayHavePaid] = useState(false);
  const asking = useRef<AbortController>(undefined);
  useEffect(() => () => asking.current?.abort(), []);

  const name = approval.wallet?.name ?? saved?.label ?? 'your wallet';
  const address = approval.wallet?.address ?? saved?.address ?? '';
  const unreachable = !approval.wallet && (lost || saved?.disconnected === true);
  const problem = choiceProblem(ask, choice);
  const canWait = ask.type === 'session' && ask.reason === 'ended';
  const dismiss = canWait ? onPostpone : approval.cancel;

  async function sign(): Promise<void> {
    if (name === DEMO_WALLET_NAME) showDemoWallet();
    asking.current = new AbortController();
    const { signal } = asking.current;
    setError(undefined);
    setWaiting(true);
    try {
      const wallet = approval.wallet ?? (saved && (await pairedWallets.walletOf(saved)));
      if (wallet) await approval.approve(wallet, choice, signal);
      else setLost(true);
    } catch (failure) {
      if (!isAbort(failure)) setError(failure);
      if (ask.type === 'call' && !sentNothing(failure)) setMayHavePaid(true);
    }
    setWaiting(false);
  }

  function onReconnected(): void {
    setLost(false);
    setError(undefined);
  }

  return (
    <Dialog
      title={askTitle(ask)}
      size="sm"
      onClose={dismiss}
      footer={
        <>
          <Button onClick={dismiss}>
            {canWait || (ask.type === 'header' && ask.signingIn === 2) ? 'Later' : 'Cancel'}
          </Button>
          {!unreachable && (
            <Button
              data-autofocus
              variant="primary"
              icon={PenLine}
              busy={waiting}
              disabled={problem !== undefined}
              onClick={() => void sign()}
            >
              Sign with wallet
            </Button>
          )}
        </>
      }
    >
      <p className="text-xs text-muted">
        <bdi>{name}</bdi> · <span className="font-mono">{shortId(address)}</span>
      </p>
      {waiting && <Waiting name={name} onStop={() => asking.current?.abort()} />}
      <ErrorCard error={error} />
      {mayHavePaid && !waiting && (
        <Notice tone="warn">
          The wallet may have sent this already, or may still show the request. Look there before you ask
          again, or you could pay twice.
        </Notice>
      )}
      {unreachable && saved ? (
        <Reconnect saved={saved} onDone={onReconnected} />
      ) : (
        <fieldset disabled={waiting} className="min-w-0 space-y-4">
          <AskView ask={ask} owner={address} choice={choice} onChange={setChoice} />
          {ask.type === 'session' && (approval.wallet?.pairing ?? saved?.link)?.type === 'injected' && (
            <p className="text-xs text-muted">
              To end the session early, sign out here. Removing this site in <bdi>{name}</bdi> does not end
              it.
            </p>
          )}
          {problem && <FieldError>{problem}</FieldError>}
        </fieldset>
      )}
    </Dialog>
  );
}
