import type { ReactNode } from 'react';
import { momentOf } from '../../neofs/network/epochs.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { absoluteUrl } from '../../shared/shell/location.ts';
import { CopyButton } from '../../ui/copy.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input } from '../../ui/field.tsx';
import { formatDate } from '../../ui/format.ts';
import { QrCode } from '../../ui/qr-code.tsx';
import type { MadeLink } from './made-links.ts';

const ON_THIS_MACHINE = /^(localhost|127\.0\.0\.1|\[::1\])$/;

export function LinkDialog({ link, onClose }: { link: MadeLink; onClose: () => void }): ReactNode {
  const clock = useNetworkInfo();
  const { label, path, user, lastEpoch } = link;
  const url = absoluteUrl(path);
  return (
    <Dialog title={label} size="sm" onClose={onClose}>
      <div className="flex gap-2">
        <Input mono readOnly aria-label="Link" value={url} onFocus={({ target }) => target.select()} />
        <CopyButton data-autofocus variant="primary" text={url} what="link" />
      </div>
      <div className="grid place-items-center">
        <QrCode text={url} label="The link as a QR code" className="size-72" />
      </div>
      <p className="text-muted wrap-anywhere">
        {lastEpoch === undefined
          ? 'It has no token and no end date: it works for as long as the container’s rules allow it.'
          : `${user ? `Only ${user}` : 'Anyone who has it'} can use it until about ${formatDate(momentOf(clock, BigInt(lastEpoch)))}. It cannot be revoked before then.`}
        {ON_THIS_MACHINE.test(location.hostname) &&
          ' This page is served on your machine, so the link opens only there.'}
      </p>
    </Dialog>
  );
}
