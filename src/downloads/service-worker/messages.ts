import type { LoggedCall } from '../../inspect/log/call-log.ts';
import type { Capabilities } from '../../neofs/capabilities.ts';
import type { ClientOptions, SessionNeed } from '../../neofs/client/client.ts';
import type { Signature, SignatureScheme } from '../../neofs/gen/refs/types_pb.ts';
import type { AnySessionToken } from '../../neofs/messages/any-session.ts';
import type { ExtraPorts } from '../../neofs/transport/extra-ports.ts';
import type { DownloadHead, DownloadPlan, OnLeftOut } from '../read/open-download.ts';
import type { PackedError } from './rpc.ts';

/** Below the worker's scope. No route of the app starts with it. */
export const DOWNLOAD_PATH = '_stream/download/';
export const MEDIA_PATH = '_stream/media/';

/** Raised whenever a message changes, since an open page may meet the worker of another release. */
export const PROTOCOL = 2;

/** A client without its key: the page signs for it. */
export interface ClientSettings {
  endpoints: string[];
  extraPorts?: ExtraPorts;
  roundTripMs?: number;
  capabilities: Capabilities;
  stallMs?: number;
  options: Omit<ClientOptions, 'identity' | 'coders'>;
  account: string;
  signer: { publicKey: Uint8Array; address: string };
}

/** What a page posts to the worker. A download comes with a port, over which the two then call each other. */
export type ToWorker =
  | { type: 'download'; protocol: number; id: string; client: ClientSettings; plan: DownloadPlan }
  | { type: 'claim' }
  | { type: 'stay awake' };

/** What a worker's client asks of the page. */
export type SigningCalls = {
  sign(data: Uint8Array, scheme?: SignatureScheme): Promise<Signature>;
  session(need: Omit<SessionNeed, 'signal'>): Promise<AnySessionToken | undefined>;
  refused(
    error: PackedError,
    call: Omit<SessionNeed, 'signal'> & { token?: AnySessionToken },
  ): Promise<boolean>;
  logged(call: LoggedCall): void;
};

/** What the worker may ask of the page that began a download. */
export type PageCalls = SigningCalls & {
  /** The object can be read; the page should now ask for the download's URL. */
  opened(head: DownloadHead): void;
  progressed(bytes: number): void;
  leftOut: OnLeftOut;
};

export type DownloadCalls = {
  /** Goes on until the end, or rejects with what stopped it. After a transient failure it can be called again. */
  proceed(): Promise<'saved' | 'cancelled in the browser'>;
  interrupt(): void;
};

/** The worker holds this lock while it runs a download, and the page the other, so each learns when its peer is gone. */
export const workerLock = (id: string): string => `neofs-explorer/download/${id}/worker`;
export const pageLock = (id: string): string => `neofs-explorer/download/${id}/page`;

/** What the worker posts to a page whose media element wants bytes. It comes with a port for the answer. */
export interface MediaQuestion {
  type: 'media';
  id: string;
  range: string | null;
}

export type MediaAnswer = { status: number; headers?: Record<string, string>; body?: ArrayBuffer };
