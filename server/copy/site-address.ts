import { currentVersions } from '../../src/files/listing/list.ts';
import { NoPublicUrlError, publicUrl } from '../../src/library/files/public-url.ts';
import { CallError } from '../../src/neofs/errors.ts';
import { urlOf } from '../net/node-address.ts';
import type { CopyFlags } from './flags.ts';
import type { LocalFile } from './read-folder.ts';
import { warn } from './report.ts';
import type { Run } from './run.ts';

const LOCAL_EXPLORER = 'http://127.0.0.1:7070';

/** The Explorer that a node was reached through, or else the one that `command` would start. */
function explorerFor({ nodes: [node = ''], network }: CopyFlags): { url: string; command?: string } {
  const bridged = typeof node === 'string' && /^(.*?)\/node\/\d+(\/|$)/.exec(node)?.[1];
  if (bridged) return { url: bridged };
  const flags = network ? `--network ${network}` : `--node ${typeof node === 'string' ? 'URL' : urlOf(node)}`;
  return { url: LOCAL_EXPLORER, command: `neofs-explorer ${flags}` };
}

/** Says where a pushed folder can be seen: as a site in the Explorer, and file by file on a gateway. */
export async function addSiteAddress(
  { client, report, signal }: Run,
  flags: CopyFlags,
  files: readonly LocalFile[],
): Promise<void> {
  const { containerId, folder, gateway, dryRun } = flags;
  const index = files.find(({ path }) => path === 'index.html');
  const { url, command } = explorerFor(flags);
  const below = folder.split('/').map(encodeURIComponent).join('/');
  // A container is a site only if its top folder has a page.
  const hasTopPage = async (): Promise<boolean> =>
    (await currentVersions(client, containerId, 'index.html', { signal }).catch(() => [])).length > 0;
  if (index && (!folder || (await hasTopPage())))
    report.site = { url: `${url}/site/${containerId}/${below}`, command };
  else if (index)
    warn(report, 'It does not run as a site, since the container’s top folder has no index.html.');
  const first = index ?? files.find(({ path }) => !path.endsWith('/'));
  if (!first || !gateway || dryRun) return;
  try {
    report.publicUrl = await publicUrl(
      client,
      { containerId, path: folder + first.path },
      { gateway, signal },
    );
  } catch (error) {
    if (!(error instanceof NoPublicUrlError || error instanceof CallError)) throw error;
    warn(report, error.message.replace(/^(publicUrl: )?/, 'There is no public URL: '));
  }
}
