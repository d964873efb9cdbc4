import {
  ClipboardCopy,
  Copy,
  Download,
  Fingerprint,
  FolderInput,
  Lock,
  Maximize,
  OctagonX,
  Pencil,
  Scissors,
  SquarePen,
  Tags,
  Trash2,
} from 'lucide-react';
import { type ComponentType, lazy, type ReactNode, Suspense, useEffect, useRef, useState } from 'react';
import { refOf, type Row } from '../../../files/folder/row.ts';
import { nameOf, parentOf } from '../../../files/paths.ts';
import type { FileRef } from '../../../files/planning/gather.ts';
import type { NeoFSClient } from '../../../neofs/client/client.ts';
import { containerName, useClientFor, useContainer } from '../../../shared/container/open-container.tsx';
import type { FileTarget } from '../../../shared/shell/extension.ts';
import { downloadObject, downloadZip } from '../../../shared/transfers/transfers.ts';
import { type ChooseChange, useChangeFiles } from '../../../shared/transfers/use-change-files.ts';
import { useFileActions } from '../../../shared/views/slots.tsx';
import { copyText } from '../../../ui/copy.tsx';
import type { MenuItem } from '../../../ui/menu-popup.tsx';
import { edit, isEditable } from '../edit/edit-row.ts';
import type { ActionProps } from './action-dialog.ts';
import { putOnClipboard } from './clipboard.ts';

export interface Command extends MenuItem {
  /** The key that runs it. */
  key?: string;
  /** Gets a button of its own, beside the menu. */
  prominent?: boolean;
}

const LockDialog = lazy(() => import('./lock-dialog.tsx'));
const AttributesDialog = lazy(() => import('./attributes-dialog.tsx'));
const MoveDialog = lazy(() => import('./move-dialog.tsx'));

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
  onChanged: () => void;
  onView: (row: Row) => void;
  /** Follows the editor, with the version that it saved. */
  onEdited?: (objectId: string) => void;
}

/** What can be done to these rows. */
export function useCommands(
  rows: readonly Row[],
  { onChanged, onView, onEdited }: Reactions,
): { commands: Command[]; dialog: ReactNode } {
  const container = useContainer();
  const { info, containerId } = container;
  const clientFor = useClientFor();
  const extras = useFileActions();
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = (): void => setDialog(undefined);
  const changeFiles = useChangeFiles();
  const refs = (): FileRef[] => rows.map(refOf);
  // The person may have gone on to something else by the time that a long change ends.
  const latest = useRef<{ rows: readonly Row[]; onChanged: () => void }>(undefined);
  useEffect(() => {
    latest.current = { rows, onChanged };
    return () => {
      latest.current = undefined;
    };
  });
  async function submit(choose: ChooseChange, changesRows = true): Promise<void> {
    const outcome = await changeFiles((changes) => changes.keepingFolders(choose(changes), refs()));
    const isSameSelection = latest.current?.rows.every(({ key }, index) => key === rows[index]?.key);
    if (changesRows && isSameSelection && outcome?.state === 'done' && outcome.plan?.steps.length)
      latest.current?.onChanged();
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

  const commands: (Command | false | undefined | '')[] = [
    only &&
      objectId && { label: 'Full screen', icon: Maximize, key: 'f', hint: 'F', onSelect: () => onView(only) },
    only &&
      objectId &&
      isEditable(only) && {
        label: 'Edit',
        icon: SquarePen,
        key: 'e',
        hint: 'E',
        onSelect: () => edit(container, only, onEdited),
      },
    {
      label: 'Download',
      icon: Download,
      key: 'd',
      hint: 'D',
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
    only && {
      label: 'Rename',
      icon: Pencil,
      key: 'F2',
      hint: 'F2',
      onSelect: opening(MoveDialog, { mode: 'rename' as const }),
    },
    oneContainer && {
      label: 'Move',
      icon: FolderInput,
      key: 'm',
      hint: 'M',
      onSelect: opening(MoveDialog, { mode: 'move' as const }),
    },
    {
      label: 'Copy',
      icon: Copy,
      key: 'c',
      hint: 'C',
      onSelect: opening(MoveDialog, { mode: 'copy' as const }, false),
    },
    {
      label: 'Cut',
      icon: Scissors,
      key: 'Ctrl+x',
      hint: 'Ctrl+X',
      onSelect: () => putOnClipboard('move', rows),
    },
    {
      label: 'Copy to paste',
      icon: ClipboardCopy,
      key: 'Ctrl+c',
      hint: 'Ctrl+C',
      onSelect: () => putOnClipboard('copy', rows),
    },
    { label: 'Attributes and expiry', icon: Tags, onSelect: opening(AttributesDialog, {}) },
    { label: 'Lock', icon: Lock, onSelect: opening(LockDialog, {}, false) },
    objectId && {
      label: 'Copy object ID',
      icon: Fingerprint,
      onSelect: () => void copyText(objectId, 'object ID'),
    },
    {
      label: 'Move to trash',
      icon: Trash2,
      key: 'Delete',
      hint: 'Del',
      prominent: true,
      onSelect: () => void submit(({ trashChange }) => trashChange(refs())),
    },
    {
      label: 'Delete for good',
      icon: OctagonX,
      danger: true,
      onSelect: () => void submit(({ deleteChange }) => deleteChange(refs())),
    },
  ];
  return {
    commands: rows.length > 0 ? commands.filter((command): command is Command => Boolean(command)) : [],
    dialog: <Suspense>{dialog}</Suspense>,
  };
}
