/* The messages between the app and the site origin, the separate origin where stored web sites run. */

export const SITE_HOST_PAGE = 'site-host.html';
export const SITE_HOST_SCRIPT = 'site-host.js';
export const SITE_WORKER_SCRIPT = 'site-worker.js';

/**
 * The worker answers this path, followed by a frame's name, `/` and an address in the site, with a redirect to that
 * address. That tells it which host the page belongs to.
 */
export const SITE_ENTRY = 'site-host.enter/';

/** The ports that the command opens for sites: those that no service is assigned. */
export const SITE_PORTS = { first: 49152, last: 65535 };

/** Whether `origin` is where `config.json` says that stored sites run. Such an origin must never hold a key. */
export function isSiteOrigin(
  origin: string,
  { siteOrigin, siteSubdomains }: { siteOrigin?: unknown; siteSubdomains?: unknown },
): boolean {
  if (typeof siteOrigin !== 'string' || !URL.canParse(siteOrigin)) return false;
  const named = new URL(siteOrigin).origin;
  return (
    origin === named || (siteSubdomains === true && origin.replace(/\/\/[0-9a-f]{32}\./, '//') === named)
  );
}

/** A request for a file. It comes with a `MessagePort` for the answer. */
export interface SiteQuestion {
  /** Decoded, with no leading slash and no query. */
  path: string;
  /** True for a page that is being opened, false for a resource that a page loads. */
  navigation: boolean;
  /** The request's `Range` header. */
  range?: string;
}

export type SiteAnswer =
  | { type: string; bytes: Uint8Array<ArrayBuffer>; status?: number; contentRange?: string }
  /** A percent-encoded address within the site, with no leading slash. */
  | { redirect: string }
  | { status: number; message: string; contentRange?: string };

/** What the host page, in its frame, tells the app. Stored code can send these too, so none is trusted. */
export type HostMessage =
  | { type: 'site-hello' }
  | { type: 'site-failed'; cause: 'config' | 'worker'; detail: string }
  /** The path, query and fragment that the site shows now, with no leading slash. */
  | { type: 'site-address'; address: string }
  | ({ type: 'site-file' } & SiteQuestion);

/** What the site's service worker asks a host page. `clients` are the pages and workers that belong to that host. */
export type WorkerMessage =
  { type: 'site-clients' } | ({ type: 'site-file'; clients: string[] } & SiteQuestion);
