import { type ReactNode, useEffect, useLayoutEffect, useMemo, useRef } from 'react';
import type { Listing } from '../../../files/folder/list-model.ts';
import { headerRow, type Row } from '../../../files/folder/row.ts';
import { useHeader } from '../../../shared/container/object-header.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { closeOverlay, showOverlay } from '../../../shared/shell/overlay.ts';
import { Slot } from '../../../shared/views/slots.tsx';
import { IconButton } from '../../../ui/button.tsx';
import { Menu } from '../../../ui/menu.tsx';
import { useCommands } from '../actions/commands.tsx';
import { labelOf } from '../row-display.ts';
import { successorOf } from './successor.ts';
import { useWant } from './use-want.ts';

const FILES_AHEAD = 5;
/** A file that the address names is looked for this far down the list. Until it is found, it is shown alone. */
const MAX_ROWS_SEARCHED = 5000;
const BUTTONS = ['Edit', 'Share', 'Details'];

const idOf = ({ versions }: Row): string => versions[0]?.objectId ?? '';
const close = (): void => closeOverlay('view');

interface Props {
  listing: Listing;
  objectId: string;
  onShown: (row: Row) => void;
}

/** The viewer over a list's files, in the list's order. It follows its file through an edit or a rename. */
export default function OpenViewer({ listing, objectId, onShown }: Props): ReactNode {
  const { rows, hasMore, loading, error } = listing;
  const container = useContainer();
  const listed = useMemo(() => rows.filter(({ versions }) => versions.length > 0), [rows]);
  const at = listed.findIndex((each) => idOf(each) === objectId);
  const head = useHeader(container.containerId, at < 0 ? objectId : undefined).data;
  const row = listed[at] ?? (head && headerRow(head));
  const needsMore = at < 0 ? rows.length < MAX_ROWS_SEARCHED : at + FILES_AHEAD > listed.length;
  useWant(listing, needsMore ? rows.length + 1 : 0);
  useEffect(() => {
    if (row) onShown(row);
  });

  // Closing the editor goes back to an address that still names the old version, so each shown file is remembered.
  const places = useRef(new Map<string, { row: Row; before: Row[] }>());
  const remember = (): unknown => row && at >= 0 && places.current.set(objectId, { row, before: listed });
  useLayoutEffect(() => {
    const place = places.current.get(objectId);
    if (!place) remember();
    if (!place || at >= 0 || loading || error) return;
    const next = successorOf(place.row, place.before, listed);
    if (next) showOverlay('view', idOf(next));
    else close();
  });

  const { commands, dialog } = useCommands(row ? [row] : [], {
    onView: () => {},
    onChanged: () => !places.current.has(objectId) && close(),
    onEdited: (saved) => !places.current.has(objectId) && showOverlay('view', saved),
  });
  const offered = commands
    // A file that the list lacks may be an older version, or in the trash already.
    .filter(({ label, key }) => label !== 'Open' && (key !== 'Delete' || at >= 0))
    .map((command) => ({
      ...command,
      onSelect: () => {
        remember();
        command.onSelect();
      },
    }));
  const files = useMemo(
    () =>
      listed.map((each) => ({
        containerId: each.containerId,
        objectId: idOf(each),
        contentType: each.versions[0]?.contentType,
        name: labelOf(each),
      })),
    [listed],
  );
  return (
    <>
      <Slot
        name="object.viewer"
        files={at < 0 ? [{ containerId: container.containerId, objectId }] : files}
        index={Math.max(at, 0)}
        more={hasMore}
        onIndex={(index) => at >= 0 && showOverlay('view', files[index]?.objectId ?? objectId)}
        onClose={close}
        keys={Object.fromEntries(offered.flatMap(({ key, onSelect }) => (key ? [[key, onSelect]] : [])))}
        actions={
          row && (
            <>
              {offered.map(
                ({ label, icon, onSelect }) =>
                  icon &&
                  BUTTONS.includes(label) && (
                    <IconButton
                      key={label}
                      label={label}
                      icon={icon}
                      onClick={onSelect}
                      className="max-sm:hidden"
                    />
                  ),
              )}
              <Menu label="More actions" items={offered} />
            </>
          )
        }
      />
      {dialog}
    </>
  );
}
