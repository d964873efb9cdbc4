import { X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { momentOf } from '../../neofs/network/epochs.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { useNetworkInfo, useNetworkKey } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { formatDate, shortId } from '../../ui/format.ts';
import { Badge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';
import { LinkDialog } from './link-dialog.tsx';
import { type MadeLink, madeLinks } from './made-links.ts';

export default function LinksSection(): ReactNode {
  const { containerId, client, info } = useContainer();
  const [network, clock] = [useNetworkKey(), useNetworkInfo()];
  const links = useStore(madeLinks).filter(
    (link) => link.network === network && link.containerId === containerId && link.account === client.account,
  );
  const [shown, setShown] = useState<MadeLink>();
  if (links.length === 0 && info.owner !== client.account) return null;
  return (
    <Section
      title="Links that you made"
      description={
        links.length > 0
          ? 'Kept in this browser only. Forgetting a link does not revoke it.'
          : 'None in this browser yet. Select files and choose Share.'
      }
    >
      <ul className="card divide-y empty:hidden">
        {links.map((link) => {
          const lastEpoch = link.lastEpoch === undefined ? undefined : BigInt(link.lastEpoch);
          const expired = lastEpoch !== undefined && lastEpoch < clock.epoch;
          return (
            <li key={link.path} className="flex items-center gap-2 py-1.5 pr-1 pl-3">
              <p className="min-w-0 flex-1 wrap-anywhere">
                {link.label}
                <span className="block text-xs text-muted">
                  For {link.user ? shortId(link.user) : 'anyone'},{' '}
                  {lastEpoch === undefined
                    ? 'with no end'
                    : `until about ${formatDate(momentOf(clock, lastEpoch))}`}
                </span>
              </p>
              {expired ? (
                <Badge>Expired</Badge>
              ) : (
                <Button size="sm" onClick={() => setShown(link)}>
                  Show
                </Button>
              )}
              <IconButton
                label={`Forget the link: ${link.label}`}
                icon={X}
                onClick={() => madeLinks.update((all) => all.filter((each) => each !== link))}
              />
            </li>
          );
        })}
      </ul>
      {shown && <LinkDialog link={shown} onClose={() => setShown(undefined)} />}
    </Section>
  );
}
