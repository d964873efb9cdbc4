import { type ReactNode, useEffect, useMemo } from 'react';
import { kindOf } from '../../files/kinds.ts';
import { parentOf, storedPath } from '../../files/paths.ts';
import { ContainerContext, useContainer, useContainerByRef } from '../../shared/container/open-container.tsx';
import { placeOf } from '../../shared/container/row-place.ts';
import { useIndexResults } from '../../shared/index/use-index-results.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { FileIcon } from '../../ui/file-icon.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import type { Entry } from './entry.ts';

const MAX_FILES = 8;

interface Props {
  text: string;
  onFound: (files: Entry[]) => void;
}

function Finder({ text, onFound }: Props): ReactNode {
  const container = useContainer();
  const words = text.split(/\s+/);
  const { rows, total } = useStore(
    useIndexResults({
      containerIds: [container.containerId],
      query: { words, typed: text },
      need: { firstWord: words[0] },
    }),
  );
  const files = useMemo(
    () =>
      rows.slice(0, MAX_FILES).map((row): Entry => {
        const kind = row.kind === 'folder' ? row.kind : kindOf(row.name, row.versions[0]?.contentType);
        return {
          label: row.name,
          href: placeOf(row, container),
          icon: () => <FileIcon kind={kind} />,
          aside: visibleText(storedPath(parentOf(row.path ?? ''))),
        };
      }),
    [rows, container],
  );
  useEffect(() => {
    if (total !== undefined) onFound(files);
  }, [total, files, onFound]);
  return null;
}

/** Reports a container's best matches for some words. It draws nothing. */
export function FoundFiles({ reference, ...props }: Props & { reference: string }): ReactNode {
  return (
    <ContainerContext value={useContainerByRef(reference)}>
      <Finder {...props} />
    </ContainerContext>
  );
}
