import { tryOrUndefined } from './input.ts';

export const encodePath = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

/** Undoes percent-encoding. In a path that is not validly encoded, a percent sign stands for itself. */
export const decodePath = (path: string): string => tryOrUndefined(() => decodeURIComponent(path)) ?? path;
