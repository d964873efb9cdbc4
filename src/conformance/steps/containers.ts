import { PRESETS } from '../../neofs/acl/basic.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { pollUntil } from '../../neofs/client/retry.ts';
import { containerIdOf, findContainer } from '../../neofs/containers/read.ts';
import {
  createContainer,
  formContainer,
  type NewContainer,
  signOperation,
} from '../../neofs/containers/write.ts';
import { ContainerService } from '../../neofs/gen/container/service_pb.ts';
import { type Container, ContainerSchema } from '../../neofs/gen/container/types_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { type Fixture, fixture, type World } from '../harness/world.ts';

/** A node that answers before the chain does serves a new container within this many blocks. */
const BLOCKS_TO_APPEAR = 5;

/** One copy with no reserves, so that the answers depend on the network's size as little as they can. */
const PLAIN: NewContainer = {
  basicAcl: PRESETS.private,
  policy: { replicas: [{ count: 1 }], containerBackupFactor: 1 },
  attributes: [{ key: 'Name', value: 'conformance check' }],
};

/** Creates a container that is removed at the end of the run. */
export const newContainer = (
  world: World,
  draft: Partial<NewContainer> = {},
  client: NeoFSClient = world.owner,
): Promise<string> =>
  createContainer(
    world.uncancellable(client),
    { ...PLAIN, ...draft },
    { onId: (id) => world.containerIds.add(id) },
  );

export const containerFixture = (draft?: Partial<NewContainer>): Fixture<string> =>
  fixture((world) => newContainer(world, draft));

/** For the cases that do not mind other objects beside theirs. */
export const privateContainer = containerFixture();

export const publicReadContainer = containerFixture({ basicAcl: PRESETS['public-read'] });

/** Sends one container Put as it is, and says whether the container then exists. */
export async function offerContainer(
  world: World,
  changes: Partial<NewContainer>,
  edit: (container: Container) => Partial<Container> = () => ({}),
  client: NeoFSClient = world.owner,
): Promise<string> {
  const formed = await formContainer(client, { ...PLAIN, ...changes });
  const container = { ...formed, ...edit(formed) };
  const id = containerIdOf(container);
  world.containerIds.add(id);
  const signature = await signOperation(client, stable(ContainerSchema, container));
  await world
    .uncancellable(client)
    .unary(ContainerService.method.put, { container, signature }, { verb: Verb.CONTAINER_PUT });
  const exists = async (): Promise<boolean> =>
    (await findContainer(world.uncancellable(client), id)) !== undefined;
  return (await pollUntil(exists, BLOCKS_TO_APPEAR * Number(world.network.msPerBlock)))
    ? 'created'
    : 'not there';
}
