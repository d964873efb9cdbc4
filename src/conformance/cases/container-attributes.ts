import { changeContainerAttribute } from '../../neofs/containers/mutable-attributes.ts';
import { getContainer } from '../../neofs/containers/read.ts';
import { deleteContainer } from '../../neofs/containers/write.ts';
import { attributeValue, unixNow } from '../../neofs/messages/attributes.ts';
import * as Status from '../../neofs/status/names.ts';
import { internal, ok, refused } from '../harness/answer.ts';
import { type Group, groupNeeding } from '../harness/case.ts';
import { given, type World } from '../harness/world.ts';
import { containerFixture, newContainer } from '../steps/containers.ts';

const TAGS = '{"team":"qa"}';
/** The run cannot end before the lock does, so the first one is short. A slow chain gets longer ones. */
const LOCK_SECONDS = [3, 10, 40];

const tagged = containerFixture();

const changing = (key: string, value: string | undefined) => async (world: World) => {
  const id = await tagged(world);
  await changeContainerAttribute(world.owner, id, key, value);
  const { container, hashesToId } = await getContainer(world.stranger, id);
  return `${attributeValue(container.attributes, key) ?? 'gone'}, ${hashesToId ? 'hashes' : 'no longer hashes'} to its ID`;
};

/** Tries again whenever the lock ran out before the node had answered, since that answer proves nothing. */
async function deleteWhileLocked(world: World): Promise<void> {
  for (const seconds of LOCK_SECONDS) {
    const id = await given(newContainer(world));
    const until = unixNow() + seconds;
    const inTime = (): boolean => unixNow() < until || seconds === LOCK_SECONDS.at(-1);
    try {
      await given(
        changeContainerAttribute(world.uncancellable(world.owner), id, '__NEOFS__LOCK_UNTIL', String(until), {
          waitMs: 0,
        }),
      );
    } catch (error) {
      if (inTime()) throw error;
      continue;
    }
    await deleteContainer(world.owner, id);
    if (inTime()) return;
  }
}

export const containerAttributes: Group = groupNeeding('container attributes', 'containerAttributes', [
  {
    name: 'Delete while __NEOFS__LOCK_UNTIL is ahead',
    ask: deleteWhileLocked,
    answer: refused(Status.CONTAINER_LOCKED, 'container is locked'),
  },
  {
    name: 'SetAttribute S3_TAGS',
    ask: changing('S3_TAGS', TAGS),
    answer: ok(`${TAGS}, no longer hashes to its ID`),
  },
  {
    name: 'RemoveAttribute S3_TAGS',
    ask: changing('S3_TAGS', undefined),
    answer: ok('gone, hashes to its ID'),
  },
  { name: 'SetAttribute Name', ask: changing('Name', 'another'), answer: internal('immutable') },
]);
