import type { NeoFSClient } from '../../neofs/client/client.ts';
import type { Case } from './case.ts';
import type { Fixture, World } from './world.ts';

/** The request of a case: one step, which a client takes on what a fixture makes. */
type Asking = <Target, Rest extends unknown[]>(
  step: (client: NeoFSClient, target: Target, ...rest: Rest) => Promise<unknown>,
  target: Fixture<Target>,
  ...rest: Rest
) => Case['ask'];

export function actingAs(who: (world: World) => NeoFSClient | Promise<NeoFSClient>): Asking {
  return (step, target, ...rest) =>
    async (world) =>
      step(await who(world), await target(world), ...rest);
}

export const asOwner = actingAs(({ owner }) => owner);
export const asStranger = actingAs(({ stranger }) => stranger);
