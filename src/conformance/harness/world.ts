import { NeoFSClient } from '../../neofs/client/client.ts';
import { Connection } from '../../neofs/client/connection.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import { messageOf } from '../../neofs/errors.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { getNetmap, getNetworkInfo, getNodeInfo, type NetworkInfo } from '../../neofs/network/info.ts';
import type { Transport } from '../../neofs/transport/transport.ts';

/** What the cases of one run share. */
export interface World {
  /** Owns and pays for every container. */
  owner: NeoFSClient;
  /** Named in rules and tokens. */
  friend: NeoFSClient;
  /** Named nowhere. */
  stranger: NeoFSClient;
  /** As it was at the start. */
  network: NetworkInfo;
  nodeCount: number;
  /** The node's own `Version` attribute. */
  release: string;
  /** The ID of each container that was asked for, whether or not it appeared. */
  containerIds: Set<string>;
  /** The same client, ignoring the stop signal. A container whose creation was cut off could not be cleaned up. */
  uncancellable(client: NeoFSClient): NeoFSClient;
}

const stoppable = (transport: Transport, signal: AbortSignal): Transport => ({
  endpoint: transport.endpoint,
  call: (call) => transport.call({ ...call, signal: AbortSignal.any([signal, call.signal ?? signal]) }),
});

/** A node has twenty writers for each disk, and an older one refuses a Put when all are busy. */
const PUTS_AT_ONCE = 6;

function paced(transport: Transport): Transport {
  const slots: Promise<void>[] = [];
  let count = 0;
  return {
    endpoint: transport.endpoint,
    async *call(call): AsyncGenerator<Uint8Array, unknown, unknown> {
      if (call.kind !== 'client_streaming') {
        yield* transport.call(call);
        return;
      }
      const slot = count++ % PUTS_AT_ONCE;
      const before = slots[slot];
      let release = (): void => {};
      slots[slot] = new Promise((resolve) => (release = resolve));
      try {
        await before;
        yield* transport.call(call);
      } finally {
        release();
      }
    },
  };
}

/** The client's own key owns the containers. A wallet would be asked to sign dozens of tokens, so a throwaway key stands in. */
export async function createWorld(client: NeoFSClient, signal: AbortSignal): Promise<World> {
  const { options, endpoint } = client.connection;
  // One node is under test, so a failure never moves on to another.
  const transports = options.transports
    .filter((each) => each.endpoint === endpoint)
    .slice(0, 1)
    .map(paced);
  const steady = new Connection({ ...options, transports });
  const connection = new Connection({
    ...options,
    transports: transports.map((each) => stoppable(each, signal)),
  });
  const { coders, action } = client.options;
  const signer = client.identity.session ? await createSigner() : client.identity.signer;
  const owner = new NeoFSClient(connection, { identity: { signer }, coders, action });
  return {
    owner,
    friend: owner.with({ identity: { signer: await createSigner() } }),
    stranger: owner.with({ identity: { signer: await createSigner() } }),
    network: await getNetworkInfo(owner),
    release: attributeValue((await getNodeInfo(owner)).node?.attributes ?? [], 'Version') ?? '',
    nodeCount: (await getNetmap(owner)).nodes.length,
    containerIds: new Set(),
    uncancellable: (each) => new NeoFSClient(steady, each.options),
  };
}

/** Awaits a set-up step. Its failure is wrapped, so that it is not mistaken for the answer under test. */
export async function given<T>(step: Promise<T>): Promise<T> {
  try {
    return await step;
  } catch (cause) {
    if (cause instanceof SetupError) throw cause;
    throw new SetupError(`Not asked, as a step before it failed. ${messageOf(cause)}`, { cause });
  }
}

class SetupError extends Error {}

export type Fixture<T> = (world: World) => Promise<T>;

/** Something that several cases need. It is made once in a run, when it is first wanted. */
export function fixture<T>(make: Fixture<T>): Fixture<T> {
  const made = new WeakMap<World, Promise<T>>();
  return (world) => {
    const value = made.get(world) ?? given(make(world));
    made.set(world, value);
    return value;
  };
}

export function partOf<T, Key extends keyof T>(whole: Fixture<T>, key: Key): Fixture<T[Key]> {
  return async (world) => (await whole(world))[key];
}
