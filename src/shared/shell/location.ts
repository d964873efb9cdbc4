import { useMemo } from 'react';
import { navigate, useLocationProperty } from 'wouter/use-browser-location';

/** The app's URL prefix, with no slash at the end. Scripts are served from a folder directly under it. */
export const BASE_PATH = new URL(import.meta.env.DEV ? '/' : '../', String(import.meta.url)).pathname.replace(
  /\/$/,
  '',
);

export type Query = Record<string, string | undefined>;

/** `?a=b`, without the unset ones. Slashes stay readable. */
export function queryString(query: Query): string {
  const text = new URLSearchParams(
    Object.entries(query).filter(
      (entry): entry is [string, string] => entry[1] !== undefined && entry[1] !== '',
    ),
  ).toString();
  return text && `?${text.replaceAll('%2F', '/')}`;
}

/** The whole URL of a path in the app. */
export const absoluteUrl = (path: string): string => location.origin + BASE_PATH + path;

export const goTo = (path: string, options?: { replace?: boolean }): void =>
  navigate(BASE_PATH + path, options);

/** The path within the app, still percent-encoded: the router's own decoding cannot be undone. */
export const useRawPath = (): string =>
  useLocationProperty(() => location.pathname.slice(BASE_PATH.length) || '/');

export function useQueryParams(): URLSearchParams {
  const search = useLocationProperty(() => location.search);
  return useMemo(() => new URLSearchParams(search), [search]);
}

/** Changes some of the query, and keeps the rest and the fragment. */
export function setQueryParams(
  changes: Query,
  options: { replace?: boolean; state?: object } = { replace: true },
): void {
  const query = { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes };
  navigate(location.pathname + queryString(query) + location.hash, options);
}

export const useFragmentParam = (name: string): string | undefined =>
  useLocationProperty(() => new URLSearchParams(location.hash.slice(1)).get(name) ?? '') || undefined;
