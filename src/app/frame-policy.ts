import { SITE_HOST_PAGE } from '../lib/site-messages.ts';
import type { Config } from '../shared/shell/config.ts';

function siteSource({ siteOrigin, siteSubdomains, sitePorts }: Config): string {
  if (!siteOrigin) return '';
  const { protocol, host, hostname, origin } = new URL(siteOrigin);
  if (siteSubdomains) return `${protocol}//*.${host}`;
  // The path keeps a site from sending its frame to other programs on the machine.
  return sitePorts ? `${protocol}//${hostname}:*/${SITE_HOST_PAGE}` : origin;
}

/** Narrows the built Content-Security-Policy to where sites run, so a framed page can go to no other host. */
export function limitFrames(config: Config): void {
  const content = `frame-src 'self' blob: ${siteSource(config)}`;
  document.head.append(
    Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }),
  );
}
