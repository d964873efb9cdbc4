import { nodeAttribute } from '../../neofs/policy/filters.ts';
import { containerExistence, countContainers, listAllContainers } from '../containers.ts';
import { lookUpName, nameObstacle, parseName } from '../names.ts';
import { epochStart, listNodes } from '../netmap.ts';
import { accountQuota, accountUsage, containerQuota, containerUsage, unpaidSince } from '../usage.ts';

const NEVER_MADE = 'US517G5965aydkZ46HS38QLi7UQiSojurfbQfKCELFx';

/** Makes every read that the page makes, about a named container, a deleted one and their owner. */
export async function survey(chain, { name, id, deleted, owner, epoch }) {
  const places = async (which) =>
    (await listNodes(chain, which)).items
      .map(({ node }) => `${nodeAttribute(node, 'UN-LOCODE')}/${node.state}`)
      .sort();
  const all = await listAllContainers(chain);
  const fate = (each) => containerExistence(chain, each);
  return {
    magic: await chain.magic(),
    alphabet: await chain.alphabetSize(),
    named: await lookUpName(chain, parseName(name)),
    unnamed: await lookUpName(chain, parseName('absent')),
    obstacles: [
      await nameObstacle(chain, parseName(name)),
      await nameObstacle(chain, parseName('absent')),
      await nameObstacle(chain, parseName('absent.nozone')),
    ],
    nodes: await places(BigInt(epoch)),
    future: await places(BigInt(epoch) + 50n),
    candidates: await places('candidates'),
    started: await epochStart(chain, BigInt(epoch)),
    listed:
      all.items.includes(id) && all.complete && BigInt(all.items.length) === (await countContainers(chain)),
    fates: [await fate(id), await fate(deleted), await fate(NEVER_MADE)],
    usage: await containerUsage(chain, id),
    accountBytes: await accountUsage(chain, owner, async () => [id]),
    quotas: [await containerQuota(chain, id), await accountQuota(chain, owner)],
    unpaid: await unpaidSince(chain, id),
  };
}
