/* The messages between the app and the site origin, the separate origin where stored web sites run. */

/** Site URLs are this prefix, the frame's random name, and then the file's path. */
export const SITE_PATH = '_site/';
export const SITE_HOST_PAGE = 'site-host.html';

/** A request for a file. It comes with a `MessagePort` for the answer. */
export interface SiteQuestion {
  type: 'site-file';
  /** Decoded, with no leading slash. */
  path: string;
  /** True for a page that is being opened, false for a resource that a page loads. */
  navigation: boolean;
}

export type SiteAnswer =
  | { type: string; bytes: Uint8Array<ArrayBuffer> }
  /** The path names a folder, and lacks its slash. */
  | { isFolder: true }
  | { status: number; message: string };
