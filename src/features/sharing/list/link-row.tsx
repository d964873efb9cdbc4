import { Inbox, Link2, Link2Off, LockKeyhole, RefreshCw, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { storedPath } from '../../../files/paths.ts';
import type { EpochClock } from '../../../neofs/network/epochs.ts';
import { ConfirmDialog } from '../../../shared/errors/confirm-dialog.tsx';
import { useClient, useNetworkInfo } from '../../../shared/network/client.ts';
import { Button } from '../../../ui/button.tsx';
import { factLine, formatCount, formatDate, shortId } from '../../../ui/format.ts';
import { Menu } from '../../../ui/menu.tsx';
import { Badge } from '../../../ui/notice.tsx';
import { visibleText } from '../../../ui/visible-text.tsx';
import type { KnownLink } from '../known-links.ts';
import { LinkDialog } from '../link-dialog.tsx';
import { hasEnded, isWorking } from '../link-state.ts';
import { endOf, forgetLink } from '../my-links.ts';
import ShareDialog from '../share-dialog.tsx';
import { WithdrawDialog } from '../withdraw-dialog.tsx';
import { WhatChanged } from './link-news.tsx';
import { WhatCameIn } from './what-came-in.tsx';

function ending(link: KnownLink, clock: EpochClock): string {
  if (link.lastEpoch === undefined) return 'No end';
  const date = endOf(clock, link.lastEpoch);
  if (hasEnded(link, clock)) return `Ended ${date}`;
  return link.withdrawn ? `Whoever opened it can keep access until ${date}` : `Ends ${date}`;
}

function factsOf(link: KnownLink, clock: EpochClock): string {
  const { sources = [], user, isForOneAccount, hasUrl, hasRecord, madeAt } = link;
  const count = link.named.size;
  const whom = user ? `For ${shortId(user)}` : isForOneAccount ? 'For one account' : 'For anyone';
  const paths = sources.flatMap(({ path }) => (path ? visibleText(storedPath(path)) : []));
  return factLine(
    paths.length > 0 && paths.slice(0, 3).join(', ') + (paths.length > 3 ? ', …' : ''),
    count > 0 && formatCount(count, 'file'),
    (hasUrl || hasRecord) && whom,
    ending(link, clock),
    !hasUrl && !hasRecord && `Made ${formatDate(madeAt)}`,
    !hasUrl && !hasRecord && 'To see what it covers, open Links in the browser that made it',
  );
}

/** One link. Without `containerOpen` it can only be shown and forgotten. */
export function LinkRow({ link, containerOpen }: { link: KnownLink; containerOpen: boolean }): ReactNode {
  const clock = useNetworkInfo();
  const [dialog, setDialog] = useState<'show' | 'renew' | 'withdraw' | 'forget'>();
  const close = (): void => setDialog(undefined);
  const client = useClient();
  const { label, objectId, sources, files, upload, hasUrl } = link;
  const working = isWorking(link, clock) && !link.isMissing;
  const state = link.withdrawn ? 'Withdrawn' : hasEnded(link, clock) ? 'Expired' : 'Not found';
  const canWithdraw = containerOpen && working && objectId !== undefined;
  const forget = (): Promise<void> => forgetLink(client, link);
  const Glyph = upload ? Inbox : Link2;
  return (
    <li className="space-y-2 py-2.5 pr-1.5 pl-3">
      <div className="flex items-center gap-2">
        <Glyph className="mt-1 self-start text-muted" />
        <div className="min-w-0 flex-1 wrap-anywhere">
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            {label}
            {link.hasPassword && <Badge icon={LockKeyhole}>Password</Badge>}
            {!working && <Badge tone="warn">{state}</Badge>}
          </p>
          <p className="text-xs text-muted">{factsOf(link, clock)}</p>
        </div>
        {canWithdraw && !hasUrl && (
          <Button size="sm" onClick={() => setDialog('withdraw')}>
            Withdraw
          </Button>
        )}
        {working && hasUrl && (
          <Button size="sm" onClick={() => setDialog('show')}>
            Show
          </Button>
        )}
        <Menu
          label={`Actions for the link: ${label}`}
          items={[
            containerOpen &&
              sources && { label: 'Make afresh', icon: RefreshCw, onSelect: () => setDialog('renew') },
            canWithdraw && {
              label: 'Withdraw',
              icon: Link2Off,
              danger: true,
              onSelect: () => setDialog('withdraw'),
            },
            (hasUrl || !objectId) && {
              label: 'Forget',
              icon: X,
              onSelect: () => (working || link.hasRecord ? setDialog('forget') : void forget()),
            },
          ]}
        />
      </div>
      <div className="pr-1.5 pl-6 empty:hidden">
        {containerOpen && working && files && sources && (
          <WhatChanged link={link} onRenew={() => setDialog('renew')} />
        )}
        {containerOpen && upload && <WhatCameIn folder={upload.folder} />}
      </div>
      {dialog === 'show' && <LinkDialog link={link} onClose={close} />}
      {dialog === 'renew' && sources && <ShareDialog targets={sources} renewing={link} onClose={close} />}
      {dialog === 'withdraw' && objectId && <WithdrawDialog {...link} objectId={objectId} onClose={close} />}
      {dialog === 'forget' && (
        <ConfirmDialog title="Forget this link?" action="Forget" onConfirm={forget} onClose={close}>
          <p>
            {objectId
              ? 'It goes on working and can still be withdrawn, but this browser can no longer show it.'
              : 'It cannot be withdrawn. Once forgotten, it gives only the files that have not been moved or renamed.'}
          </p>
        </ConfirmDialog>
      )}
    </li>
  );
}
