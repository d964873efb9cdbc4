import { type ReactNode, useMemo } from 'react';
import { readLoggedRequest, senderOf } from '../../../inspect/console/from-logged.ts';
import type { LoggedCall } from '../../../inspect/log/call-log.ts';
import { reasonOfDenial, statusOfCall } from '../../../inspect/log/reason.ts';
import { grpcMeaning, grpcName } from '../../../inspect/wire/grpc-codes.ts';
import { signerAddress } from '../../../neofs/crypto/signatures.ts';
import { describeStatus } from '../../../neofs/status/describe.ts';
import { useAccount } from '../../../shared/account/account.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { CopyId } from '../../../ui/copy.tsx';
import { cx } from '../../../ui/cx.ts';
import { StatusChip } from '../../../ui/status-chip.tsx';
import { type Tone, TONES } from '../../../ui/tone.ts';
import { useAwaited } from '../../../ui/use-awaited.ts';
import { visibleText } from '../../../ui/visible-text.tsx';

const MAX_MESSAGE_CHARACTERS = 2000;

interface LayerProps {
  layer: string;
  code?: number;
  name?: string;
  tone: Tone;
}

function Layer({ layer, code, name, tone }: LayerProps): ReactNode {
  const { icon: Glyph, text, ground } = TONES[code === undefined ? 'neutral' : tone];
  return (
    <li className={cx('flex items-center gap-1.5 rounded-md px-2 py-1 text-xs', ground)}>
      {code !== undefined && <Glyph className={cx('size-3.5!', text)} />}
      <span>{layer}</span>{' '}
      <span className={cx('font-mono font-semibold wrap-anywhere', text)}>
        {code === undefined ? 'none' : `${code} ${name ?? ''}`.trim()}
      </span>
    </li>
  );
}

const readRequest = (call: LoggedCall) => readLoggedRequest(call).catch(() => undefined);

/** Who signed the request, and whom the node took for its sender. */
function Signer({ call }: { call: LoggedCall }): ReactNode {
  const request = useAwaited(call, readRequest);
  const { address } = useAccount();
  if (!request) return undefined;
  const signer = request.signature && signerAddress(request.signature);
  const sender = senderOf(request);
  const who = (account: string): ReactNode => (
    <>
      <CopyId value={account} what="address" />
      {account === address && '(you)'}
    </>
  );
  return (
    <div className="flex flex-wrap items-center gap-x-1 text-xs text-muted">
      {signer ? <>Signed by {who(signer)}</> : 'Not signed'}
      {sender &&
        request.session &&
        (sender === signer ? ' under its own session' : <> under a session of {who(sender)}</>)}
      {request.meta?.bearerToken && ' with a bearer token'}
      <div className="ml-2 empty:hidden">
        <Slot name="call.access" call={call} request={request} />
      </div>
    </div>
  );
}

/** The status of each layer, the node's own reason for a refusal, and the signer. */
export function Outcome({ call }: { call: LoggedCall }): ReactNode {
  const { httpStatus, grpcStatus, status, message } = call;
  const sent = useMemo(() => statusOfCall(call), [call]);
  const info = sent && describeStatus(sent.buriedCode ?? sent.code, sent.flavour);
  const meaning = status ? info?.meaning : grpcStatus ? grpcMeaning(grpcStatus) : undefined;
  return (
    <>
      <ul aria-label="Statuses" className="flex flex-wrap gap-1.5">
        <Layer layer="HTTP" code={httpStatus} tone={httpStatus === 200 ? 'ok' : 'danger'} />
        <Layer
          layer="gRPC"
          code={grpcStatus}
          name={grpcName(grpcStatus ?? 0)}
          tone={grpcStatus ? 'danger' : 'ok'}
        />
        {!sent ? (
          <Layer layer="NeoFS" tone="neutral" />
        ) : (
          <li className="flex min-w-0 items-center gap-1.5 pl-1 text-xs">
            NeoFS <StatusChip status={sent} />
          </li>
        )}
      </ul>
      {message === undefined ? (
        <Signer call={call} />
      ) : (
        <div
          role="group"
          aria-label="Refusal"
          className="space-y-1 border-l-2 border-danger pl-3 wrap-anywhere"
        >
          <p className="font-mono text-xs font-semibold">
            {visibleText((reasonOfDenial(call) || message).slice(0, MAX_MESSAGE_CHARACTERS))}
          </p>
          {meaning && <p className="text-xs text-muted">{meaning}</p>}
          <Signer call={call} />
        </div>
      )}
    </>
  );
}
