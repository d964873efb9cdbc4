import { Core } from '@walletconnect/core';
import { SignClient } from '@walletconnect/sign-client';
import type { SignClientTypes } from '@walletconnect/types';
import { withTimeLimit } from '../time-limit.ts';
import { type RelaySettings, WalletError } from '../wallet.ts';
import { openPairingStorage } from './storage.ts';

const RELAY_TIMEOUT_MS = 12_000;

export const NAMESPACE = 'neo3';
export const METHODS = ['signMessage', 'invokeFunction'];
/** The `version` of `signMessage` that signs the salted envelope, which is NeoFS's scheme 2. */
export const CLASSIC_SIGNING = 1;
export const DISCONNECTED = { code: 5900, message: 'Disconnected by the user' };

export interface OpenClient {
  client: InstanceType<typeof SignClient>;
  /** Fails `work` if the relay does not answer soon. The client alone would retry for over a minute. */
  viaRelay<T>(work: Promise<T>): Promise<T>;
  keep: () => Promise<void>;
  close(): Promise<void>;
}

/** A WalletConnect client, for either end of a pairing, that contacts no host but the relay. */
export async function openSignClient(
  relay: RelaySettings,
  storageId: string,
  metadata: Pick<SignClientTypes.Metadata, 'name' | 'description'>,
): Promise<OpenClient> {
  const storage = await openPairingStorage(storageId);
  const core = new Core({
    relayUrl: relay.relayUrl,
    projectId: relay.projectId,
    storage: storage.items,
    customStoragePrefix: storageId,
    telemetryEnabled: false,
    logger: 'silent',
  });
  // Each core registers itself as a global, and a later one would be handed this one even after it has closed.
  for (const suffix of ['', '_count'])
    Reflect.deleteProperty(globalThis, `_walletConnectCore_${storageId}${suffix}`);
  // The Verify service would be told of every request, from a frame of its own.
  core.verify.register = async () => '';
  core.verify.resolve = async () => ({ origin: '' });
  // A relay on this machine works while the browser says that it is offline.
  core.relayer.confirmOnlineStateOrThrow = async () => {};
  const url = globalThis.location?.origin ?? '';
  const client = await SignClient.init({
    core,
    logger: 'silent',
    signConfig: { disableRequestQueue: true },
    metadata: { ...metadata, ...relay.app, url, icons: [] },
  });
  // A second from now, the client replays each message that it has not finished with. That is meant for those left
  // from before it started, but would also repeat one that it is handling just then.
  const leftovers = core.relayer.messages.getWithoutAck(client.session.keys);
  core.relayer.messages.getWithoutAck = () => leftovers;

  const unreachable = (cause?: unknown): WalletError =>
    new WalletError(
      'relay',
      `The WalletConnect relay at ${new URL(relay.relayUrl).host} cannot be reached. Check the connection, and the project ID that was given by --walletconnect-project or in config.json.`,
      { cause },
    );

  return {
    client,
    keep: storage.keep,
    viaRelay: (work) =>
      withTimeLimit(
        work.catch((cause: unknown) => Promise.reject(unreachable(cause))),
        RELAY_TIMEOUT_MS,
        unreachable,
      ),
    async close() {
      core.heartbeat.stop();
      // A message still on its way out would open the socket again, and with the relay gone would try without end.
      Object.assign(core.relayer, { connect: () => new Promise(() => {}), transportOpen: async () => {} });
      await core.relayer.transportClose().catch(() => {});
    },
  };
}
