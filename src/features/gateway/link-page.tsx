import { useSuspenseQuery } from '@tanstack/react-query';
import { Link2Off } from 'lucide-react';
import { lazy, type ReactNode, useMemo, useState } from 'react';
import { bearerFragment } from '../../inspect/formats/bearer-token.ts';
import { type LinkAddress, parseLink } from '../../links/address.ts';
import { CutShortError } from '../../links/cut-short.ts';
import { fetchLink, type UnlockedLink, unlockLink } from '../../links/open-link.ts';
import { isRemoved } from '../../neofs/errors.ts';
import {
  ContainerContext,
  type OpenContainer,
  useContainer,
} from '../../shared/container/open-container.tsx';
import { Admitted, DeadLink, ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { queryString, useFragmentParam } from '../../shared/shell/location.ts';
import { FileCard } from './file-card.tsx';
import { FolderView } from './folder/folder-view.tsx';
import { WholeContainer } from './folder/whole-container.tsx';
import { PasswordForm } from './password-form.tsx';

const DropPage = lazy(() => import('./drop/drop-page.tsx'));

function Content({ content }: Pick<UnlockedLink, 'content'>): ReactNode {
  if (content.kind === 'container') return <WholeContainer name={content.name} />;
  if (content.kind === 'upload') return <DropPage title={content.name} folder={content.folder} />;
  const [first, second] = content.files;
  // A folder that holds one file has a name of its own.
  if (first?.path === content.name && !second)
    return <FileCard objectId={first.objectId} named={content.files} />;
  return <FolderView name={content.name} files={content.files} />;
}

/** Below this, every call carries the token that the link's object held. */
function Unlocked({ link, bearer, content }: { link: LinkAddress } & UnlockedLink): ReactNode {
  const container = useContainer();
  const open = useMemo(
    (): OpenContainer => ({
      ...container,
      client: container.client.with({ bearer }),
      scope: [...container.scope, link.objectId],
      href: (path = '', query = {}) =>
        `/c/${link.containerId}${path}${queryString(query)}#bearer=${bearerFragment(bearer)}`,
    }),
    [container, bearer, link],
  );
  return (
    <ContainerContext value={open}>
      <Content content={content} />
    </ContainerContext>
  );
}

function Fetched({ link, text }: { link: LinkAddress; text: string }): ReactNode {
  const { client, scope } = useContainer();
  const [byPassword, setByPassword] = useState<UnlockedLink>();
  const { data } = useSuspenseQuery({
    queryKey: ['link', text, ...scope],
    staleTime: 'static',
    async queryFn({ signal }): Promise<{ sealed?: Uint8Array; unlocked?: UnlockedLink; gone?: unknown }> {
      try {
        const sealed = await fetchLink(client, link, { signal });
        return link.hasPassword ? { sealed } : { unlocked: await unlockLink(link, sealed) };
      } catch (error) {
        if (isRemoved(error)) return { gone: error };
        throw error;
      }
    },
  });
  const unlocked = data.unlocked ?? byPassword;
  if (unlocked) return <Unlocked link={link} {...unlocked} />;
  if (data.sealed) return <PasswordForm link={link} sealed={data.sealed} onUnlocked={setByPassword} />;
  return (
    <DeadLink error={data.gone} icon={Link2Off} title="This link was withdrawn">
      Ask its sender for a new one.
    </DeadLink>
  );
}

function Parsed(): ReactNode {
  const { containerId } = useContainer();
  const text = useFragmentParam('link') ?? '';
  const link = useMemo(() => parseLink(`#link=${text}`), [text]);
  if (link.containerId !== containerId) throw new CutShortError();
  return (
    <Admitted token={link.opener}>
      <Fetched key={text} link={link} text={text} />
    </Admitted>
  );
}

export default function LinkPage(): ReactNode {
  return (
    <ShareLinkPage>
      <Parsed />
    </ShareLinkPage>
  );
}
