import { expect } from 'vitest';
import type { dice } from '../../../server/testing/access-combinations.ts';
import { parseLink } from '../../links/address.ts';
import { createLink } from '../../links/create-link.ts';
import { listLinks, withdrawLink } from '../../links/link-object.ts';
import { openLink } from '../../links/open-link.ts';
import { tidyKept } from '../../links/tidy.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { textOf } from './look.ts';
import { type Fault, openTab } from './tab.ts';
import type { Stored } from './truth.ts';

const TIDY_FAULTS: Fault[] = ['refusal', 'status 1', 'cut before', 'cut after', 'reload after', 'no body'];

/** The links of one sequence, which two devices of the container's owner make, withdraw and tidy after. */
export function modelLinks(
  [owner, guest]: NeoFSClient[],
  containerId: string,
  roll: ReturnType<typeof dice>,
  note: (line: string, kind: string) => void,
) {
  const devices = [openTab(owner!).client, openTab(owner!).client];
  const links: { objectId: string; path: string; file: Stored; withdrawn?: boolean }[] = [];
  const standing = () => links.filter(({ withdrawn }) => !withdrawn);
  const idsOf = (some: { objectId: string }[]) => some.map(({ objectId }) => objectId).sort();

  return {
    all: links,
    standing,
    async shareOrWithdraw(files: Stored[]) {
      const device = roll.pick([0, 1]);
      const client = devices[device]!;
      // Time has passed since its last turn, so it knows the network's map as it is now.
      client.connection.forget('netmap');
      if (standing().length > 0 && roll.chance(0.5)) {
        const link = roll.pick(standing());
        await withdrawLink(client, { containerId, objectId: link.objectId });
        link.withdrawn = true;
        note(`device ${device}: withdraw the link to ${link.file.text}`, 'link: withdrawn');
      } else if (files.length > 0) {
        const file = roll.pick(files);
        const content = { kind: 'files' as const, name: 'f', files: [{ ...file, size: 0n }] };
        const terms = { containerId, lastEpoch: 2n ** 40n, content, sources: [file] };
        links.push({ file, ...(await createLink(client, client.identity.signer, terms)) });
        note(`device ${device}: share ${file.text}`, 'link: made');
      }
    },
    async tidy() {
      const tab = openTab(owner!);
      const [fault, at] = [roll.pick(TIDY_FAULTS), roll.pick([...Array(50).keys()])];
      tab.inject(fault, () => tab.calls.length === at);
      const kind = (await tidyKept(tab.client, containerId)) ? 'link: tidied after' : 'link: nothing to tidy';
      note(`${kind} [${fault} at call ${at}]`, kind);
    },
    /** Opens each as a guest. `mayBeGone` picks the objects that a person deleted, or that were never whole. */
    async check(currentIds: string[], mayBeGone: (objectId: string) => boolean) {
      if (links.length === 0) return;
      expect(idsOf((await listLinks(devices[0]!, containerId)).links), 'the links').toEqual(
        idsOf(standing()),
      );
      for (const { path, file, withdrawn } of links) {
        const opening = openLink(guest!, parseLink(path));
        if (withdrawn) {
          await expect(opening, 'a withdrawn link').rejects.toMatchObject({ code: 2052 });
          continue;
        }
        const { client } = await opening;
        if (mayBeGone(file.objectId)) continue;
        expect(await textOf(client, containerId, file).catch(String), 'what a link gives').toBe(file.text);
        if (!currentIds.includes(file.objectId)) note('', 'link: opened after its file left the list');
      }
    },
  };
}
