import {
  ClipboardCopy,
  Copy,
  Download,
  Eye,
  Fingerprint,
  FolderInput,
  FolderSearch,
  Info,
  Lock,
  OctagonX,
  Pencil,
  Scissors,
  SquarePen,
  Tags,
  Trash2,
} from 'lucide-react';
import {
  type ComponentType,
  lazy,
  type ReactNode,
  startTransition,
  Suspense,
  useEffect,
  useRef,
  useState,
} from 'react';
import { refOf, type Row } from '../../../files/folder/row.ts';
import { nameOf, parentOf } from '../../../files/paths.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { containerName, useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import { folderQuery, pageOf } from '../../../shared/container/row-place.ts';
import type { FileTarget } from '../../../shared/shell/extension.ts';
import { goTo } from '../../../shared/shell/location.ts';
import { downloadObject, downloadZip } from '../../../shared/transfers/transfers.ts';
import { type ChooseChange, useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { useFileActions } from '../../../shared/views/slots.tsx';
import { copyText } from '../../../ui/copy-text.ts';
import type { MenuItem } from '../../../ui/menu-popup.tsx';
import { cursorWish } from '../cursor-wish.ts';
import { edit, isEditable } from '../edit/edit-row.ts';
import { hrefOf } from '../row-display.ts';
import type { ActionProps } from './action-dialog.ts';
import { putOnClipboard } from './clipboard.ts';
import { markLeaving } from './leaving.ts';

export interface Command extends MenuItem {
  /** The key that runs it, as `useShortcuts` names it. */
  key?: string;
  /** Gets a button of its own, beside the menu. */
  prominent?: boolean;
}

const LockDialog = lazy(() => import('./lock-dialog.tsx'));
const AttributesDialog = lazy(() => import('./attributes-dialog.tsx'));
const loadMoveDialog = () => import('./move-dialog.tsx');
const MoveDialog = lazy(loadMoveDialog);

const targetOf = ({ containerId, name, path, versions: [newest] }: Row): FileTarget => ({
  containerId,
  name,
  path,
  objectId: newest?.objectId,
});

function download(
  clientFor: (containerId: string) => NeoFSClient,
  rows: readonly Row[],
  fallbackName: string,
): void {
  const [first] = rows;
  if (!first) return;
  const { containerId, name, path = '', objectId } = refOf(first);
  if (rows.length === 1 && objectId)
    return downloadObject({ client: clientFor(containerId), containerId, objectId, name });
  for (const id of new Set(rows.map((row) => row.containerId)))
    downloadZip({
      client: clientFor(id),
      containerId: id,
      name: (rows.length === 1 ? name : nameOf(parentOf(path))) || fallbackName,
      entries: async function* (signal, onIncomplete) {
        const { zipEntries } = await import('./zip-entries.ts');
        yield* zipEntries(
          clientFor,
          rows.filter((row) => row.containerId === id),
          signal,
          onIncomplete,
        );
      },
    });
}

interface Reactions {
  /** Follows a command that took the rows away or gave them new IDs. */
  onChanged?: () => void;
  onView: (row: Row) => void;
  /** The rows are search results or the like. */
  isOutOfFolder?: boolean;
  /** Follows the editor, with the version that it saved. */
  onEdited?: (objectId: string) => void;
}

/** What can be done to these rows. */
export function useCommands(
  rows: readonly Row[],
  { onChanged, onView, onEdited, isOutOfFolder }: Reactions,
): { commands: Command[]; dialog: ReactNode } {
  const container = useContainer();
  const { info, containerId } = container;
  const clientFor = useClientFor();
  const extras = useFileActions();
  const [dialog, showDialog] = useState<ReactNode>();
  const onClose = (): void => showDialog(undefined);
  // A person types on at once after F2 or M. The code is fetched ahead, and a transition shows it with no pause.
  const setDialog = (view: ReactNode): void => startTransition(() => showDialog(view));
  const hasRows = rows.length > 0;
  useEffect(() => {
    if (hasRows) loadMoveDialog().catch(() => {});
  }, [hasRows]);
  const changeFiles = useChangeFiles();
  const refs = (): FileRef[] => rows.map(refOf);
  // The person may have gone on to something else by the time that a long change ends.
  const latest = useRef<{ rows: readonly Row[]; onChanged?: () => void }>(undefined);
  useEffect(() => {
    latest.current = { rows, onChanged };
    return () => {
      latest.current = undefined;
    };
  });
  async function submit(choose: ChooseChange, changesRows = true): Promise<void> {
    const changing = changeFiles((changes) => changes.keepingFolders(choose(changes), refs()));
    if (changesRows) markLeaving(refs(), changing);
    const outcome = await changing;
    const isSameSelection = latest.current?.rows.every(({ key }, index) => key === rows[index]?.key);
    if (changesRows && isSameSelection && outcome?.state === 'done' && outcome.plan?.steps.length)
      latest.current?.onChanged?.();
  }
  const opening =
    <Props,>(View: ComponentType<ActionProps & Props>, props: Props, changesRows = true) =>
    (): void =>
      setDialog(
        <View
          {...props}
          rows={rows}
          onClose={onClose}
          submit={(choose) => void submit(choose, changesRows)}
        />,
      );
  const [only] = rows.length === 1 ? rows : [];
  const objectId = only?.versions[0]?.objectId;
  const oneContainer = rows.every((row) => row.containerId === rows[0]?.containerId);

  /** The cursor is on the row again when a list shows it. */
  function leaveFor(place: string): void {
    goTo(place);
    cursorWish.set(only?.path);
  }

  const groups: Record<string, (Command | false | undefined | '')[]> = {
    open: [
      only && { label: 'Open', icon: Eye, key: 'f', shortcut: 'Enter', onSelect: () => onView(only) },
      only &&
        isEditable(only) && {
          label: 'Edit',
          icon: SquarePen,
          key: 'e',
          onSelect: () => edit(container, only, onEdited),
        },
      only &&
        isOutOfFolder && {
          label: 'Show in folder',
          icon: FolderSearch,
          onSelect: () => leaveFor(pageOf(only, container, '', folderQuery(parentOf(only.path ?? '')))),
        },
    ],
    send: [
      {
        label: 'Download',
        icon: Download,
        key: 'd',
        prominent: true,
        onSelect: () => download(clientFor, rows, containerName(info)),
      },
      ...(rows.every((row) => row.containerId === containerId) ? extras : []).map(
        ({ label, icon, dialog: View }) => ({
          label,
          icon,
          prominent: true,
          onSelect: () => setDialog(<View targets={rows.map(targetOf)} onClose={onClose} />),
        }),
      ),
    ],
    arrange: [
      only && {
        label: 'Rename',
        icon: Pencil,
        key: 'F2',
        onSelect: opening(MoveDialog, { mode: 'rename' as const }),
      },
      oneContainer && {
        label: 'Move',
        icon: FolderInput,
        key: 'm',
        prominent: true,
        onSelect: opening(MoveDialog, { mode: 'move' as const }),
      },
      {
        label: 'Copy',
        icon: Copy,
        key: 'c',
        onSelect: opening(MoveDialog, { mode: 'copy' as const }, false),
      },
      { label: 'Cut', icon: Scissors, key: 'Ctrl+x', onSelect: () => putOnClipboard('move', rows) },
      only && objectId && { label: 'Details', icon: Info, onSelect: () => leaveFor(hrefOf(only, container)) },
    ],
    remove: [
      {
        label: 'Move to trash',
        icon: Trash2,
        key: 'Delete',
        prominent: true,
        onSelect: () => void submit(({ trashChange }) => trashChange(refs())),
      },
    ],
    more: [
      { label: 'Attributes and expiry', icon: Tags, onSelect: opening(AttributesDialog, {}) },
      { label: 'Lock', icon: Lock, onSelect: opening(LockDialog, {}, false) },
      {
        label: 'Copy to paste',
        icon: ClipboardCopy,
        key: 'Ctrl+c',
        onSelect: () => putOnClipboard('copy', rows),
      },
      objectId && {
        label: 'Copy object ID',
        icon: Fingerprint,
        onSelect: () => void copyText(objectId, 'object ID'),
      },
      {
        label: 'Delete for good',
        icon: OctagonX,
        danger: true,
        onSelect: () => void submit(({ deleteChange }) => deleteChange(refs())),
      },
    ],
  };
  const commands = Object.entries(groups).flatMap(([group, members]) =>
    members.flatMap((each) =>
      each
        ? { shortcut: each.key?.replace(/\b[a-z]$/, (letter) => letter.toUpperCase()), group, ...each }
        : [],
    ),
  );
  return {
    commands: rows.length > 0 ? commands : [],
    dialog: <Suspense>{dialog}</Suspense>,
  };
}
