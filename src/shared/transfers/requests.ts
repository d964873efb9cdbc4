import type { PickedFile } from '../../files/picked-file.ts';
import { createStore } from '../../lib/store.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Attribute } from '../../neofs/messages/attributes.ts';

export interface UploadRequest {
  client: NeoFSClient;
  containerId: string;
  /** Like `a/b/`, or empty. */
  folder: string;
  files: readonly PickedFile[];
  attributes?: readonly Attribute[];
  /** The last epoch that the files live. */
  expiryEpoch?: bigint;
  /** `replace` adds a version without asking. */
  clashes?: 'ask' | 'replace';
  /** What the person would call it, where the file is a new folder or an edited text. */
  action?: 'upload' | 'create' | 'save';
}

export type ClientFor = (containerId: string) => NeoFSClient;

/** True once the code for transfers is wanted, and so the tray. */
export const transfersInUse = createStore(false);
