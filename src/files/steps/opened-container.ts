import { InputError } from '../../lib/input.ts';
import { FINAL_BIT, hasBit } from '../../neofs/acl/basic.ts';
import { SHAREABLE_ATTRIBUTE } from '../../neofs/acl/container-kinds.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { type ContainerInfo, getEacl, recentContainer } from '../../neofs/containers/read.ts';
import { attributeValue } from '../../neofs/messages/attributes.ts';
import { recentNetworkInfo } from '../../neofs/network/info.ts';
import { writerOf } from '../../neofs/objects/form.ts';
import { type FileRules, fileRulesOf } from '../history.ts';
import { type Links, readLinksIfAny } from '../listing/linked.ts';
import type { Found } from '../listing/look-up.ts';
import { createFinder } from './finder.ts';

const CLOSED_FOR_MS = 60_000;

export interface OpenedContainer {
  id: string;
  client: NeoFSClient;
  info: ContainerInfo;
  rules: FileRules;
  /** The owner that this client's new objects get. Under an imported token that is the key, not the account. */
  writer: string;
  find(path: string): Promise<Found>;
  /** As they are after this call. Steps that ask at about the same time share one reading. */
  links(): Promise<Links>;
}

/** Each call gets the result of a run that began after it. One run goes on at a time. */
function sharingRuns<T>(run: () => Promise<T>): () => Promise<T> {
  let running: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | undefined;
  return () => {
    next ??= running.then(() => {
      next = undefined;
      return run();
    });
    running = next.catch(() => {});
    return next;
  };
}

export type OpenContainer = (containerId: string, signal?: AbortSignal) => Promise<OpenedContainer>;

/** Opens each container once for all the steps of a job. */
export function containerOpener(clientFor: (containerId: string) => NeoFSClient): OpenContainer {
  const opened = new Map<string, OpenedContainer>();
  return async (id, signal) => {
    if (!opened.has(id)) {
      const client = clientFor(id);
      // Every write needs this. Asked for now, it arrives while the change is being planned.
      recentNetworkInfo(client).catch(() => {});
      const [info, writer] = await Promise.all([recentContainer(client, id), writerOf(client, signal)]);
      const container = {
        id,
        client,
        info,
        writer,
        rules: fileRulesOf(info),
        find: createFinder(client, id),
        links: sharingRuns(() => readLinksIfAny(client, id, [info.owner, writer])),
      };
      if (!opened.has(id)) opened.set(id, container);
    }
    return opened.get(id) as OpenedContainer;
  };
}

/** Refuses to write into a container that is meant to be private, until the rules that close it are known to be there. */
export async function requireClosed({ id, client, info: { container } }: OpenedContainer): Promise<void> {
  if (attributeValue(container.attributes, SHAREABLE_ATTRIBUTE.key) !== SHAREABLE_ATTRIBUTE.value) return;
  const canHaveRules = client.capabilities.eacl && !hasBit(container.basicAcl, FINAL_BIT);
  await client.connection.cached(`closed/${id}`, CLOSED_FOR_MS, async () => {
    if (!canHaveRules || !(await getEacl(client, id)))
      throw new InputError('Nothing was stored: this container is open to everyone until its rules are set.');
  });
}
