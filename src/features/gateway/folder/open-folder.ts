import { useFragmentParam, useRawPath } from '../../../shared/shell/location.ts';

/** The open subfolder stays in the fragment, so that its name reaches no server. */
const FOLDER_PARAM = 'in';

export const useOpenFolder = (): string => useFragmentParam(FOLDER_PARAM) ?? '';

/** Gives the address of the same link, opened at another of its folders. */
export function useFolderHref(): (folder: string) => string {
  const path = useRawPath();
  return (folder) => {
    const params = new URLSearchParams(location.hash.slice(1));
    if (folder) params.set(FOLDER_PARAM, folder);
    else params.delete(FOLDER_PARAM);
    return `${path}${location.search}${params.size > 0 ? `#${params}` : ''}`;
  };
}
