import { Share } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { absoluteUrl } from '../../shared/shell/location.ts';
import { IconButton } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input } from '../../ui/field.tsx';
import { Notice } from '../../ui/notice.tsx';
import { QrCode } from '../../ui/qr-code.tsx';
import type { MadeLink } from './made-links.ts';
import { endOf, isWorking } from './my-links.ts';
import { useLinks } from './use-links.ts';
import { WithdrawDialog } from './withdraw-dialog.tsx';

const ON_THIS_MACHINE = /^(localhost|127\.0\.0\.1|\[::1\])$/;

function EarlierLink({ path, containerId }: MadeLink): ReactNode {
  const clock = useNetworkInfo();
  const link = useLinks(containerId, { ask: false }).links.find((each) => each.path === path);
  const [asking, setAsking] = useState(false);
  if (!link?.objectId || !isWorking(link, clock)) return null;
  return (
    <Notice action={{ label: 'Withdraw it', onClick: () => setAsking(true) }}>
      This is a new link. The earlier one still works as before.
      {asking && <WithdrawDialog {...link} objectId={link.objectId} onClose={() => setAsking(false)} />}
    </Notice>
  );
}

interface Props {
  link: MadeLink;
  /** The link that this one was made afresh from. */
  replaces?: MadeLink;
  onClose: () => void;
}

export function LinkDialog({ link, replaces, onClose }: Props): ReactNode {
  const clock = useNetworkInfo();
  const { label, path, user, lastEpoch, hasPassword } = link;
  const url = absoluteUrl(path);
  const who = user ? `Only ${user}` : 'Anyone who has it';
  return (
    <Dialog title={label} size="sm" onClose={onClose}>
      <div className="flex gap-2">
        <Input mono readOnly aria-label="Link" value={url} onFocus={({ target }) => target.select()} />
        <CopyButton data-autofocus variant="primary" text={url} what="link" />
        {'share' in navigator && (
          // It is refused when the person closes the system's sheet.
          <IconButton
            label="Send with an app"
            icon={Share}
            variant="secondary"
            onClick={() => void navigator.share({ url }).catch(() => {})}
          />
        )}
      </div>
      <div className="grid place-items-center">
        <QrCode text={url} label="The link as a QR code" className="size-72" />
      </div>
      <p className="text-muted wrap-anywhere">
        {lastEpoch === undefined
          ? 'Anyone can use it, for as long as the container stays open to everyone.'
          : `${who} can use it${hasPassword ? ', with the password,' : ''} until ${endOf(clock, lastEpoch)}.`}
        {ON_THIS_MACHINE.test(location.hostname) &&
          ' This page is served on your machine, so the link opens only there.'}
      </p>
      {replaces && <EarlierLink {...replaces} />}
    </Dialog>
  );
}
