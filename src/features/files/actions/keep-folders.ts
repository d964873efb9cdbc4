import { FileEngine } from '../../../files/engine/engine.ts';
import { fileRulesOf } from '../../../files/history.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import { folderExists, homeOf } from '../../../files/planning/move-or-copy.ts';
import type { Questions } from '../../../files/planning/plan.ts';
import { uploadChange } from '../../../files/planning/upload.ts';
import { forEachParallel } from '../../../lib/parallel.ts';
import { recentContainer } from '../../../neofs/containers/read.ts';
import { TransferQueue } from '../../../queue/queue.ts';
import { refreshContents } from '../../../shared/container/open-container.tsx';
import type { ClientFor } from '../../../shared/transfers/requests.ts';

const decline = (): Promise<never> => Promise.reject(new Error('An empty folder is not worth a question.'));
const NO_QUESTIONS: Questions = { clash: decline, reappearing: decline, unseen: decline, review: decline };

/**
 * A folder exists only while something is stored in it, so each that these have left empty gets an empty object of its
 * own. It is done beside the tray, which counts files. In a bucket it is not: S3 clients expect the prefix to go.
 */
export async function keepFolders(clientFor: ClientFor, refs: readonly FileRef[]): Promise<void> {
  const engine = new FileEngine({ queue: new TransferQueue(() => false) });
  const picked = refs.filter(({ kind }) => kind === 'folder');
  const homes = new Map(
    refs.map((ref) => [
      `${ref.containerId}/${homeOf(ref)}`,
      { containerId: ref.containerId, folder: homeOf(ref) },
    ]),
  );
  await forEachParallel([...homes.values()], async ({ containerId, folder }) => {
    const client = clientFor(containerId);
    const wentToo = picked.some(
      (ref) => ref.containerId === containerId && folder.startsWith(ref.path ?? ''),
    );
    if (!folder || wentToo || fileRulesOf(await recentContainer(client, containerId)).bucket) return;
    if (await folderExists(client, containerId, folder)) return;
    const files = [{ file: new File([], ''), relativePath: folder }];
    await engine.submit(
      { clientFor, questions: NO_QUESTIONS },
      uploadChange({ containerId, folder: '', files }),
    );
    await refreshContents(containerId);
  });
}
