import type { ReactNode } from 'react';
import { toHex } from '../../lib/bytes.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { verbsUnderV1 } from '../../neofs/tokens/scope.ts';
import { readTokenBody, termsOf, VERB_WORDS } from '../../neofs/tokens/terms.ts';
import { CodeBlock, CopyId } from '../../ui/copy.tsx';
import { Checkbox } from '../../ui/field.tsx';
import { Facts } from '../../ui/page.tsx';
import { toggled } from '../../ui/toggled.ts';
import { TokenTermsView } from '../../ui/token-terms.tsx';
import { choiceCovers, type SessionChoice } from '../../wallet/session-choice.ts';
import type { Ask } from '../../wallet/sessions/approvals.ts';
import { type ChoiceProps, LifetimeField, SessionChoiceFields } from './session-choice.tsx';

const SESSION_TITLES = {
  'sign-in': 'Let this page work for you',
  renewal: 'Renew your session',
  ended: 'Your session has ended',
  wider: 'Your session does not cover this',
};

export function askTitle(ask: Ask): string {
  if (ask.type === 'session') return SESSION_TITLES[ask.reason];
  if (ask.type === 'verb') return `Allow this page to ${VERB_WORDS[ask.verb]}`;
  if (ask.type === 'header') return 'Mark your uploads as yours';
  return ask.type === 'token' ? 'Issue a token' : ask.purpose;
}

/** Why the chosen permissions cannot be signed, or undefined if they can. */
export function choiceProblem(ask: Ask, choice: SessionChoice): string | undefined {
  if (ask.type !== 'session') return undefined;
  if (choice.permissions.length === 0) return 'Allow at least one action.';
  if (choice.containerIds?.length === 0) return 'Choose at least one container.';
  if (ask.need && !choiceCovers(choice, ask.need))
    return `What is waiting needs to ${VERB_WORDS[ask.need.verb]}, which this leaves out.`;
  return undefined;
}

function sessionIntro(ask: Ask & { type: 'session' }): string {
  const waiting = ask.need && VERB_WORDS[ask.need.verb];
  if (ask.reason === 'sign-in') return 'Signature 1 of 2. It costs nothing and sends no transaction.';
  if (ask.reason === 'ended')
    return `The page is waiting to ${waiting}. Nothing is lost: it goes on after one signature.`;
  return ask.reason === 'wider'
    ? `To ${waiting} here, sign a wider session.`
    : 'One signature starts a new session in place of this one.';
}

/** Says in plain words what the wallet is about to be asked. */
export function AskView({ ask, owner, ...editing }: ChoiceProps & { ask: Ask; owner: string }): ReactNode {
  const { choice, onChange } = editing;
  switch (ask.type) {
    case 'session':
      return (
        <>
          <p>{sessionIntro(ask)}</p>
          <SessionChoiceFields owner={owner} {...editing} />
        </>
      );
    case 'verb':
      return (
        <>
          <p>
            This page may then{' '}
            {verbsUnderV1(ask.verb)
              .map((verb) => VERB_WORDS[verb])
              .join(' and ')}{' '}
            in your name
            {ask.containerId && (
              <>
                , in container <CopyId value={ask.containerId} what="container ID" />
              </>
            )}
            .
          </p>
          <p className="text-muted">
            This network takes one signature for each kind of action, and for files one in each container.
          </p>
          {ask.orDelete && (
            <Checkbox
              label="Also delete files there"
              hint="One signature then covers both."
              checked={choice.permissions.includes('delete')}
              onChange={() => onChange({ ...choice, permissions: toggled(choice.permissions, 'delete') })}
            />
          )}
          <LifetimeField {...editing} inEpochs />
        </>
      );
    case 'header':
      return (
        <>
          <p>
            {ask.signingIn === 2 && 'Signature 2 of 2. '}This one goes into each file that you upload, as
            proof that the file is yours. You sign it once in this browser.
          </p>
          <p>
            Whoever reads a file can copy it, so <strong className="font-semibold">it grants nothing</strong>:
            it has already expired, and it names a container that does not exist.
          </p>
          {ask.signingIn === 1 && (
            <p className="text-muted">
              On this network your wallet is asked again for each kind of action, when it is first needed.
            </p>
          )}
        </>
      );
    case 'token': {
      const body = readTokenBody(ask.bytes);
      return body ? (
        <TokenTermsView terms={termsOf(body)} />
      ) : (
        <CodeBlock label="Bytes to sign" text={toHex(ask.bytes)} wrap />
      );
    }
    case 'call':
      return (
        <>
          <p>
            This is a transaction on <strong className="font-semibold">{CHAIN_NAMES[ask.call.chain]}</strong>.
            If your wallet names another chain, or offers to switch, refuse.
          </p>
          <Facts
            rows={[
              ['Contract', <CopyId value={ask.call.scriptHash} what="contract hash" />],
              ['Method', ask.call.operation],
            ]}
          />
        </>
      );
  }
}
