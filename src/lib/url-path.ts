export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** Undoes percent-encoding. In a path that is not validly encoded, a percent sign stands for itself. */
export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
