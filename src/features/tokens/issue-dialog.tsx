import { type ReactNode, useState } from 'react';
import type { SessionTokenV2 } from '../../neofs/gen/session/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import { issueSessionV1, issueSessionV2, type TokenIssuer } from '../../neofs/tokens/session.ts';
import { ConfirmDialog } from '../../shared/errors/confirm-dialog.tsx';
import { getClient } from '../../shared/network/client.ts';
import { networkStore } from '../../shared/network/current-network.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Field, Select } from '../../ui/field.tsx';
import { formatDuration, shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { lifetimeInEpochs } from '../../wallet/sessions/grants.ts';
import { FRESH_V1_DRAFT, freshV2Draft, HOUR, v1GrantOf, v2GrantOf } from './draft.ts';
import { V1Fields, V2Fields } from './issue-fields.tsx';

const LIFETIMES = [HOUR / 12, HOUR, 8 * HOUR, 24 * HOUR, 7 * 24 * HOUR, 30 * 24 * HOUR];

interface IssueDialogProps {
  issuer: TokenIssuer;
  /** The token to delegate from. Unset for a token that the account issues itself. */
  origin?: SessionTokenV2;
  onIssued: (token: AnySessionToken) => void;
  onClose: () => void;
}

export function IssueDialog({ issuer, origin, onIssued, onClose }: IssueDialogProps): ReactNode {
  const nodeHasV2 = useStore(networkStore).established?.connection.options.capabilities.sessionV2 ?? true;
  const [format, setFormat] = useState(nodeHasV2 || origin ? 2 : 1);
  const [v2, setV2] = useState(() => freshV2Draft(origin));
  const [v1, setV1] = useState(FRESH_V1_DRAFT);

  async function issue(): Promise<AnySessionToken> {
    if (format === 2) return issueSessionV2(issuer, v2GrantOf(v2, issuer.address, origin));
    const grant = v1GrantOf(v1);
    const lifetime = await lifetimeInEpochs(await getClient(), v2.seconds);
    return issueSessionV1(issuer, { ...grant, lifetime });
  }

  const rounding = origin
    ? 'It ends no later than the token that it comes from.'
    : 'It cannot be withdrawn earlier.';
  return (
    <ConfirmDialog
      title={origin ? 'Delegate this token' : 'Issue a session token'}
      action={`Sign as ${shortId(issuer.address)}`}
      size="md"
      onConfirm={async () => onIssued(await issue())}
      onClose={onClose}
    >
      {!origin && (
        <Field label="Version">
          <Select value={format} onValue={(value) => setFormat(Number(value))}>
            <option value={2}>v2: several actions and containers</option>
            <option value={1}>v1: one action, for any node</option>
          </Select>
        </Field>
      )}
      {format === 2 && !nodeHasV2 && (
        <Notice tone="warn">The connected network does not take v2 tokens.</Notice>
      )}
      {format === 2 ? (
        <V2Fields draft={v2} onChange={(changes) => setV2({ ...v2, ...changes })} />
      ) : (
        <V1Fields draft={v1} onChange={(changes) => setV1({ ...v1, ...changes })} />
      )}
      <Field label="For how long" hint={format === 1 ? `Rounded up to whole epochs. ${rounding}` : rounding}>
        <Select
          value={v2.seconds}
          onValue={(value) => setV2({ ...v2, seconds: Number(value) })}
          options={LIFETIMES.map((seconds) => [seconds, formatDuration(seconds)])}
        />
      </Field>
    </ConfirmDialog>
  );
}
