import * as v from 'valibot';
import { digestSha256, toHex, utf8 } from '../../lib/bytes.ts';
import { SITE_PORTS } from '../../lib/site-messages.ts';
import { persistedStore } from '../../lib/store.ts';
import type { Config } from '../shell/config.ts';

const MAX_REMEMBERED = 1000;
const PORT_TRIES = 8;

const SitePorts = v.array(v.object({ label: v.string(), port: v.number() }));

/** The port that each site ran on, latest first. The browser keeps a site's storage under it. */
const sitePorts = persistedStore<v.InferOutput<typeof SitePorts>>('site-ports', 1, [], (stored) =>
  v.parse(SitePorts, stored),
);

/** Chosen by chance, so that no site can arrange to get the port of another. */
function unusedPort(): number {
  const { first, last } = SITE_PORTS;
  const port = first + Math.floor(Math.random() * (last - first + 1));
  return sitePorts.get().some((used) => used.port === port) ? unusedPort() : port;
}

async function openPort(opener: string, label: string): Promise<number> {
  const remembered = sitePorts.get().find((used) => used.label === label)?.port;
  for (let tries = 0; tries < PORT_TRIES; tries++) {
    const port = (tries === 0 && remembered) || unusedPort();
    const { ok, status } = await fetch(`${opener}?${port}`, { method: 'POST' });
    if (status === 409) continue;
    if (!ok) throw new Error(`It answered HTTP ${status}.`);
    // A site's first port stays first while another program holds it, since its storage is there.
    const entries = [...new Set([remembered ?? port, port])].map((each) => ({ label, port: each }));
    sitePorts.update((all) =>
      [...entries, ...all.filter((used) => !entries.some((entry) => entry.port === used.port))].slice(
        0,
        MAX_REMEMBERED,
      ),
    );
    return port;
  }
  throw new Error('Every port that was tried is in use.');
}

/** Where a site runs. `alone` is false where the deployment has one origin for all sites. */
export async function originFor(
  site: string,
  { siteOrigin = '', siteSubdomains, sitePorts: opener }: Config,
): Promise<{ base: string; alone: boolean }> {
  const url = new URL(siteOrigin);
  const label = toHex(await digestSha256(utf8(site))).slice(0, 32);
  if (siteSubdomains) url.hostname = `${label}.${url.hostname}`;
  else if (opener) url.port = String(await openPort(opener, label));
  return { base: url.href.replace(/\/$/, ''), alone: Boolean(siteSubdomains || opener) };
}
