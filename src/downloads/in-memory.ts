import type { Bytes } from '../lib/bytes.ts';
import { InputError } from '../lib/input.ts';
import type { NeoFSClient } from '../neofs/client/client.ts';
import type { Transfer } from '../queue/transfer.ts';
import { type DownloadPlan, type OnLeftOut, openDownload } from './read/open-download.ts';

const MAX_BYTES = 1024 ** 3;
const LIMIT =
  'Without a service worker, as in some private windows, a download is held in memory and can be at most 1 GiB.';

/** The way to download where no service worker runs. Nothing is saved until all of it is verified. */
export async function downloadInMemory(
  transfer: Transfer,
  client: NeoFSClient,
  plan: DownloadPlan,
  save: (name: string, content: Blob) => void,
  onLeftOut: OnLeftOut,
): Promise<void> {
  const requireFit = (bytes = 0): void => {
    if (bytes > MAX_BYTES)
      throw new InputError(`This is too large. ${LIMIT} Use an ordinary window, or choose less.`);
  };
  const onProgress = (bytes: number): void => {
    requireFit(bytes);
    transfer.progress(bytes);
  };
  const { name, size, chunks } = await openDownload(plan, {
    client,
    attempt: transfer.attempt,
    onProgress,
    onLeftOut,
  });
  transfer.name = name;
  transfer.size = size ?? transfer.size;
  requireFit(transfer.size);
  // A blob leaves the page's heap at once, and the browser may keep it on disk.
  const pieces: Blob[] = [];
  for await (const chunk of chunks) pieces.push(new Blob([chunk as Bytes]));
  save(name, new Blob(pieces));
  transfer.note = LIMIT;
}
