import type { NeoFSClient } from '../client/client.ts';
import { once } from '../client/retry.ts';
import type { Attribute } from '../messages/attributes.ts';
import { draftHeader } from './form.ts';
import type { PutResult } from './put.ts';
import { partSizeFor, sendPayload, type SendPayloadOptions, slicedPayload } from './send-payload.ts';

export interface Upload {
  containerId: string;
  payload: Blob;
  /** Written exactly as given. `fileAttributes` makes the usual ones. */
  attributes?: readonly Attribute[];
}

/** Options of an upload. */
export interface UploadOptions extends SendPayloadOptions {
  /** Smaller parts than the network's limit. */
  partSize?: number;
}

/** Stores a payload of any size, split where it must be. */
export async function uploadObject(
  client: NeoFSClient,
  { containerId, payload, attributes }: Upload,
  options: UploadOptions = {},
): Promise<PutResult> {
  const { attempt = once(options.signal), partSize = Infinity } = options;
  const draft = await attempt((signal) => draftHeader(client, { containerId, attributes }, { signal }));
  const largest = await attempt(() => partSizeFor(client, draft));
  return sendPayload(client, draft, slicedPayload(payload, Math.min(largest, partSize)), options);
}
