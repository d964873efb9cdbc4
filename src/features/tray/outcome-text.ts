import type { Outcome } from '../../files/engine/engine.ts';
import { isFolderPath, nameOf } from '../../files/paths.ts';
import type { Change } from '../../files/planning/plan.ts';
import { formatCount } from '../../ui/format.ts';
import { visibleText } from '../../ui/visible-text.tsx';
import { phrase } from './wording.ts';

const quoted = (name: string): string => `“${visibleText(name)}”`;

/** One file by its name, and several by their number. Folders count only where there is no file. */
function whatChanged({ action, subject }: Change, paths: readonly (string | undefined)[]): string {
  const named = paths.filter((path) => path !== undefined);
  const folders = new Set(named.filter(isFolderPath));
  const files = new Set(named.filter((path) => !isFolderPath(path)));
  const fileCount = files.size + paths.length - named.length;
  if (action === 'rename') return quoted(subject);
  if (fileCount > 1) return formatCount(fileCount, 'file');
  if (fileCount === 0 && folders.size > 1) return formatCount(folders.size, 'folder');
  const [path] = fileCount > 0 ? files : folders;
  return quoted(path ? nameOf(path) : subject);
}

/** The one sentence about a change that went well. The tray tells of uploads, and of whatever went wrong. */
export function outcomeText(change: Change, { state, plan }: Outcome): string | undefined {
  if (state !== 'done' || !plan) return undefined;
  const { action, destination } = change;
  if (action === 'upload') {
    const unchanged = plan.unchanged.filter(({ path }) => !isFolderPath(path)).length;
    return unchanged > 0
      ? `Skipped ${formatCount(unchanged, 'file that is', 'files that are')} stored already and unchanged`
      : undefined;
  }
  if (plan.steps.length === 0 || action === 'discard') return undefined;
  if (action === 'undo') return 'Undone';
  const text = phrase(
    action,
    'done',
    whatChanged(
      change,
      // What goes along with a deleted file, such as an object kept for its link, is no further file.
      plan.steps
        .filter(({ waitsFor }) => action !== 'delete' || waitsFor === undefined)
        .map(({ path }) => path),
    ),
  );
  if (destination === undefined || action === 'rename') return text;
  return `${text} to ${destination ? quoted(nameOf(destination)) : 'the top folder'}`;
}
