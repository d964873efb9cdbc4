import { type ReactNode, useState } from 'react';
import {
  type CheckedSignature,
  checkSigned,
  MAX_SIGNATURES,
  signedParts,
} from '../../inspect/wire/signed.ts';
import { toHex } from '../../lib/bytes.ts';
import { SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import { CopyButton, CopyId } from '../copy.tsx';
import { formatCount } from '../format.ts';
import { Notice, StatusBadge } from '../notice.tsx';
import { Facts } from '../page.tsx';
import { Skeleton } from '../progress.tsx';
import { useAwaited } from '../use-awaited.ts';
import { HexDump } from './hex-dump.tsx';
import type { Inspected } from './inspected.ts';

const VERDICTS = {
  valid: ['Valid', 'ok'],
  invalid: ['Invalid', 'danger'],
  unchecked: ['Not checked', 'neutral'],
} as const;

const checkAll = (view: Inspected): Promise<CheckedSignature[]> =>
  Promise.all(signedParts(view).map((part) => checkSigned(part, view)));

function SignatureItem({
  path,
  covers,
  signature,
  signer,
  signedBytes,
  verdict,
  note,
}: CheckedSignature): ReactNode {
  const [label, tone] = VERDICTS[verdict];
  const [open, setOpen] = useState(false);
  const size = signedBytes && formatCount(signedBytes.length, 'signed byte');
  return (
    <li aria-label={path} className="space-y-1.5 p-3 text-xs">
      <p className="flex items-start justify-between gap-2">
        <code className="font-semibold wrap-anywhere">{path}</code>
        <StatusBadge tone={tone}>{label}</StatusBadge>
      </p>
      {note && <p>{note}</p>}
      <Facts
        className="gap-y-0!"
        rows={[
          ['Scheme', `${signature.scheme}, ${SignatureScheme[signature.scheme] ?? 'unknown'}`],
          ['Signer', <CopyId value={signer} what="signer" />],
          ['Key', <CopyId value={toHex(signature.key)} what="key" />],
          [
            'Covers',
            <>
              {covers}
              {size && ': '}
              {signedBytes?.length ? (
                <button
                  type="button"
                  aria-expanded={open}
                  onClick={() => setOpen(!open)}
                  className="link min-h-6"
                >
                  {size}
                </button>
              ) : (
                size
              )}
            </>,
          ],
        ]}
      />
      {open && signedBytes && (
        <>
          <HexDump bytes={signedBytes} />
          <CopyButton size="sm" text={toHex(signedBytes)} what="signed bytes">
            Copy as hex
          </CopyButton>
        </>
      )}
    </li>
  );
}

export function SignatureList({ view }: { view: Inspected }): ReactNode {
  const checked = useAwaited(view, checkAll);
  if (!checked) return <Skeleton label="Checking signatures" />;
  if (checked.length === 0) return <p className="p-2 text-muted">This message holds no signature.</p>;
  return (
    <div className="space-y-3">
      {checked.length >= MAX_SIGNATURES && (
        <Notice tone="warn">Only the first {MAX_SIGNATURES} signatures are checked.</Notice>
      )}
      <ul aria-label="Signatures" className="card divide-y">
        {checked.map((each, index) => (
          <SignatureItem key={index} {...each} />
        ))}
      </ul>
    </div>
  );
}
