import { storedPath } from '../../files/paths.ts';
import { bearerFragment } from '../../inspect/formats/bearer-token.ts';
import { InputError } from '../../lib/input.ts';
import type { LinkContent } from '../../links/content.ts';
import { createLink, linkToken, type NewLink, rulesOf } from '../../links/create-link.ts';
import type { AccessSetup } from '../../neofs/acl/outcome.ts';
import { shareability } from '../../neofs/acl/share.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import type { TokenIssuer } from '../../neofs/tokens/session.ts';
import { absoluteUrl } from '../../shared/shell/location.ts';

const MAX_LINK_CHARACTERS = 999;

/**
 * `plain`: anyone may do it already, so the link has no token.
 * `short`: its token lies in an object of the container, so it can have a password and be withdrawn.
 * `direct`: no token may read such an object here, so the URL holds the whole token.
 */
export type LinkForm = 'plain' | 'short' | 'direct';

/** Undefined where the container's basic ACL allows no link of this kind. */
export function formOf(
  setup: AccessSetup,
  kind: LinkContent['kind'],
  isOneFile: boolean,
): LinkForm | undefined {
  const standing = shareability(setup, kind);
  if (standing === 'closed') return undefined;
  // A list of files needs an object to lie in, even where the files are public.
  if (standing === 'open' && (kind !== 'files' || isOneFile)) return 'plain';
  return shareability(setup, 'files') === 'closed' ? 'direct' : 'short';
}

/** The path of a link whose URL holds all that it needs. */
export function pathInFull(containerId: string, content: LinkContent, bearer?: string): string {
  const fragment = new URLSearchParams({
    ...(content.kind === 'upload' && { folder: storedPath(content.folder), title: content.name }),
    // Last, so that a link which is cut short does not open with half of its folder.
    ...(bearer && { bearer }),
  });
  const routes = {
    files: `/get/${containerId}/${content.kind === 'files' && content.files[0]?.objectId}`,
    container: `/shared/${containerId}?all=true`,
    upload: `/upload/${containerId}`,
  };
  const path = routes[content.kind] + (fragment.size > 0 ? `#${fragment}` : '');
  if (absoluteUrl(path).length > MAX_LINK_CHARACTERS)
    throw new InputError(
      'Here the link must hold its title and folder, and they make it too long. Shorten one.',
    );
  return path;
}

export async function signedLink(
  client: NeoFSClient,
  issuer: TokenIssuer,
  form: LinkForm,
  link: NewLink,
  options: Abortable,
): Promise<{ path: string; objectId?: string }> {
  if (form === 'short') return createLink(client, issuer, link, options);
  const token = await linkToken(client, issuer, link, rulesOf(client, link.content));
  return { path: pathInFull(link.containerId, link.content, bearerFragment(token)) };
}
