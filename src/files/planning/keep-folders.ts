import type { FileRef } from './gather.ts';
import { homeOf } from './move-or-copy.ts';
import type { Change } from './plan.ts';

/** The same change, except that a folder stays when it takes the last of these out. A rename takes nothing out. */
export function keepingFolders(change: Change, refs: readonly FileRef[]): Change {
  if (!['move', 'trash', 'delete'].includes(change.action)) return change;
  const picked = refs.filter(({ kind }) => kind === 'folder');
  const homes = new Map(refs.map((ref) => [`${ref.containerId}/${homeOf(ref)}`, ref]));
  const keepFolders = [...homes.values()].flatMap((ref) => {
    const { containerId } = ref;
    const path = homeOf(ref);
    const goesToo = picked.some(
      (each) => each.containerId === containerId && path.startsWith(each.path ?? ''),
    );
    return path && !goesToo ? { containerId, path } : [];
  });
  return { ...change, plan: async (planning) => ({ ...(await change.plan(planning)), keepFolders }) };
}
