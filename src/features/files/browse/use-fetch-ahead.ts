import { useEffect } from 'react';
import { parentOf } from '../../../files/paths.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { prefetchFolder } from './folder-pages.ts';

/** A pointer or a cursor that only passes over a row fetches nothing. */
const REST_MS = 50;

/** On a long line, lists the folder that the pointer or the cursor rests on, and the one above, before it is opened. */
export function useFetchAhead(folder: string, columns: readonly string[], isListed: boolean): void {
  const { client, containerId, scope } = useContainer();
  useEffect(() => {
    if (!isListed || !client.connection.limiter.isHighLatency || !client.capabilities.searchV2)
      return undefined;
    let timer: ReturnType<typeof setTimeout>;

    function fetchAhead(path: string | undefined): void {
      if (path !== undefined) prefetchFolder({ client, containerId, scope }, path, columns);
    }

    function onRest({ type, target }: Event): void {
      clearTimeout(timer);
      timer = setTimeout(() => {
        const row =
          type === 'keydown'
            ? document.getElementById(document.activeElement?.getAttribute('aria-activedescendant') ?? '')
            : (target as Element).closest<HTMLElement>('[data-folder]');
        fetchAhead(row?.dataset.folder);
      }, REST_MS);
    }

    if (folder) fetchAhead(parentOf(folder));
    const listening = new AbortController();
    for (const type of ['pointerover', 'keydown'])
      document.addEventListener(type, onRest, { signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [client, containerId, scope, folder, columns, isListed]);
}
