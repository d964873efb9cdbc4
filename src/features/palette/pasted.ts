import { cleanPasted, tryInput } from '../../lib/input.ts';
import { parseId, parseObjectAddress, parseOwner } from '../../neofs/messages/ids.ts';

export interface Destination {
  label: string;
  /** A path within the app. */
  href: string;
}

const OWN_ROUTE = /\/(c|get|get_by_attribute|zip|upload|s|shared|site)\/[^/].*/;

/** Only the path and a bearer token are taken from a link. Its host is never called. */
function fromLink({ pathname, search, hash, searchParams }: URL): string | undefined {
  const bearer = /^#(bearer|link|folder)=[\w=&%+.*-]+$/.test(hash) ? hash : '';
  const [, container, way, rest] = /\/v1\/objects\/(\w+)\/(by_id|by_attribute)\/(.+)/.exec(pathname) ?? [];
  if (container) return `/${way === 'by_id' ? 'get' : 'get_by_attribute'}/${container}/${rest}${bearer}`;
  const [cid = '', oid = ''] = ['cid', 'oid'].map((name) => searchParams.get(name) ?? '');
  if (/^\w+$/.test(cid) && /^\w+$/.test(oid)) return `/c/${cid}/o/${oid}`;
  const path = OWN_ROUTE.exec(pathname)?.[0];
  return path && path + search + bearer;
}

/** The places that a pasted ID, address, name or link may mean. `inContainer` makes a path in the open container. */
export function destinationsOf(pasted: string, inContainer?: (path: string) => string): Destination[] {
  const text = cleanPasted(pasted).replace(/^neofs:(\/\/)?/i, '');
  if (/^https?:\/\//i.test(text)) {
    const href = URL.canParse(text) && fromLink(new URL(text));
    return href ? [{ label: 'Open this link, on the network in use', href }] : [];
  }
  const address = tryInput(() => parseObjectAddress(text)).value;
  if (address)
    return [{ label: 'Open this object', href: `/c/${address.containerId}/o/${address.objectId}` }];
  const owner = tryInput(() => parseOwner(text)).value;
  if (owner) return [{ label: 'Show this account’s containers', href: `/network/containers?owner=${owner}` }];
  const id = tryInput(() => parseId(text)).value;
  if (!id) return [];
  return [
    { label: 'Open the container with this ID', href: `/c/${id}` },
    ...(inContainer
      ? [{ label: 'Open the object with this ID, in this container', href: inContainer(`/o/${id}`) }]
      : []),
  ];
}
