import { InputError } from '../../lib/input.ts';
import { TYPE_KEY } from '../../neofs/search/terms.ts';
import { canTrash } from '../history.ts';
import { folderExists } from '../listing/list.ts';
import { checkName, isFolderPath, parentOf } from '../paths.ts';
import { ENCRYPTED, NOT_A_FILE } from '../steps/write-copy.ts';
import type { ClashOptions } from './clashes.ts';
import { addCopies, type Copy, following } from './copies.ts';
import { type FileRef, type Item, labelOfRef } from './gather.ts';
import { type Change, emptyPlan, type Plan, type Planning, subjectOf } from './plan.ts';
import { allowed, gatherWithLocks, loadLinks, openAll } from './selection.ts';

export interface MoveOrCopy extends Pick<ClashOptions, 'choice'> {
  mode: 'rename' | 'move' | 'copy';
  refs: readonly FileRef[];
  containerId: string;
  /** A tree path that ends in a slash, or is empty. */
  folder: string;
  /** A new name for the one thing that was picked. */
  name?: string;
}

/** The folder that holds a picked row. An object with only a `FileName` lies at the top, whatever slashes that has. */
export const homeOf = ({ kind, path = '', name }: FileRef): string =>
  kind === 'folder' || !name ? parentOf(path) : path.slice(0, -name.length);

/** Refuses what can be told without asking a node. */
export function checkMoveOrCopy({ mode, refs, containerId, folder, name }: MoveOrCopy): void {
  if (name !== undefined) checkName(name);
  const here = refs.filter((ref) => ref.containerId === containerId && ref.path !== undefined);
  if (here.some(({ kind, path = '' }) => kind === 'folder' && folder.startsWith(path)))
    throw new InputError('A folder cannot go inside itself.');
  const stays = (ref: FileRef): boolean => homeOf(ref) === folder && (name ?? ref.name) === ref.name;
  if (mode !== 'copy' && here.length === refs.length && here.every(stays))
    throw new InputError('It is there already, under that name.');
}

/** Why an object cannot be written again, if there is a reason. */
export function reasonNotToRewrite({ object }: Item): string | undefined {
  const isPiece = object.values.has(TYPE_KEY) && !object.values.has('$Object:ROOT');
  if (isPiece || object.bookkeeping) return NOT_A_FILE;
  return object.encrypted ? ENCRYPTED : undefined;
}

/** A free name for each folder that is copied to where it is. Its files would otherwise be doubled inside it. */
async function namesBeside(
  planning: Planning,
  { refs, containerId, folder }: MoveOrCopy,
): Promise<Map<string | undefined, string>> {
  const { client } = await planning.open(containerId);
  const names = new Map<string | undefined, string>();
  for (const ref of refs.filter(
    (each) => each.kind === 'folder' && each.containerId === containerId && homeOf(each) === folder,
  ))
    for (let number = 2; !names.has(ref.path); number++) {
      const name = `${ref.name} (${number})`;
      if (
        !(await planning.attempt((signal) => folderExists(client, containerId, `${folder}${name}/`, signal)))
      )
        names.set(ref.path, name);
    }
  return names;
}

async function planMoveOrCopy(planning: Planning, request: MoveOrCopy): Promise<Plan> {
  checkMoveOrCopy(request);
  const { mode, refs, containerId, folder, name } = request;
  const moves = mode !== 'copy';
  const plan = emptyPlan();
  const [[gathered, lockOn], target, isLinked] = await Promise.all([
    gatherWithLocks(planning, plan, refs),
    planning.open(containerId),
    loadLinks(planning, moves ? refs : []),
  ]);
  const beside = moves || name !== undefined ? undefined : await namesBeside(planning, request);

  function pathFor({ relative, folder: picked }: Item): string {
    const newName = name ?? beside?.get(picked);
    if (newName === undefined) return folder + relative;
    return folder + newName + (picked === undefined ? '' : relative.slice(relative.indexOf('/')));
  }

  const sources = await openAll(planning, refs);
  const olderOf = ({ containerId: from, history, whole }: Item): Copy['older'] =>
    following(
      whole && history ? history.live.slice(1) : [],
      (id) => lockOn(from, [id]) ?? isLinked(from, id),
    );
  function reasonNotToMove(item: Item): string | undefined {
    const { containerId: from, object, history, path } = item;
    const { writer, rules } = sources.get(from) ?? target;
    if (path !== undefined && !history) return 'Its versions cannot be listed, so it can only be copied.';
    if (history && !canTrash(writer, history, rules) && olderOf(item)?.some(({ held }) => held))
      return 'It belongs to another account, and a lock or a link holds an older version. Copy it instead.';
    return lockOn(from, [object.objectId]);
  }

  const travelling = gathered.filter(
    (item) => !moves || item.containerId !== containerId || item.path !== pathFor(item),
  );
  const items = allowed(
    plan,
    travelling,
    (item) => reasonNotToRewrite(item) ?? (moves && reasonNotToMove(item)),
  );
  if (items.some(({ records }) => records.length > 0))
    plan.cautions.push('S3 tags belong to the old object, and are not carried over.');
  // A folder that moves up can land on its own files. Those have shorter paths, and so leave first.
  const copies = items
    .toSorted((a, b) => (a.path?.split('/').length ?? 0) - (b.path?.split('/').length ?? 0))
    .map((item): Copy => {
      const path = pathFor(item);
      const retypes = name !== undefined && item.folder === undefined;
      if (!moves)
        return { from: item, path, retypes, isSameAs: isFolderPath(path) ? async () => true : undefined };
      return {
        from: item,
        path,
        retypes,
        older: olderOf(item),
        removes: item.whole ? 'file' : 'version',
        linked: isLinked(item.containerId, item.object.objectId),
        leavesPath: item.whole && item.containerId === containerId,
      };
    });
  await addCopies(planning, plan, target, copies, request);
  return plan;
}

/** Renames, moves or copies. A move takes the older versions along, and removes each only once its copy is confirmed. */
export const moveOrCopyChange = (request: MoveOrCopy): Change => ({
  action: request.mode,
  subject: subjectOf(request.refs.map(labelOfRef)),
  destination: request.folder,
  plan: (planning) => planMoveOrCopy(planning, request),
});
