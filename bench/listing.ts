import { grpcTransport } from '../src/node/grpc-transport.ts';
import { parseNodeAddress, urlOf } from '../server/net/node-address.ts';
import { fileAttributes } from '../src/files/attributes.ts';
import { forEachParallel } from '../src/lib/parallel.ts';
import { withBackOff } from '../src/neofs/client/retry.ts';
import { deleteContainer } from '../src/neofs/containers/write.ts';
import { connect } from '../src/neofs/network/connect.ts';
import { uploadObject } from '../src/neofs/objects/upload.ts';
import { settled, visit } from './page-work.ts';
import { compare } from './report.ts';
import { inTurns, type Rig } from './rig.ts';

const SMALL = 100;
const ROUNDS = 15;
const FILLERS = 48;

/** From the click on a folder until its first row is in the page. */
const OPEN_FOLDER = `(name) => new Promise((resolve) => {
  const link = [...document.querySelectorAll('[role=grid] a')].find((each) => each.textContent === name);
  const start = performance.now();
  new MutationObserver(() => {
    if (document.querySelector('[role=grid] a')?.textContent.startsWith('n')) resolve(performance.now() - start);
  }).observe(document.body, { subtree: true, childList: true });
  link.click();
})`;

export async function listing(rig: Rig, count: number): Promise<void> {
  const containerId = await rig.user.createContainer('listing');
  const transport = grpcTransport(urlOf(parseNodeAddress(rig.app.grpc)));
  const client = await connect(transport, { identity: rig.user.client.identity });
  const subfolders = Math.floor(count / 4);
  const paths = [
    ...Array.from({ length: SMALL }, (_, index) => `/few/n${index}`),
    ...Array.from({ length: count }, (_, index) => `/many/n${index}`),
    ...Array.from({ length: subfolders }, (_, index) => `/folders/n${index}/file`),
  ];
  const attempt = withBackOff();
  await forEachParallel(
    paths,
    (path) =>
      uploadObject(
        client,
        { containerId, payload: new Blob(), attributes: fileAttributes(client, path) },
        { attempt },
      ),
    FILLERS,
  );
  transport.close();

  await rig.inBrowser(async (page) => {
    const opening = (name: string) => async (): Promise<number> => {
      await visit(page, `/c/${containerId}`);
      await page.getByText('3 items').waitFor();
      await settled(page);
      return page.evaluate<number>(`(${OPEN_FOLDER})('${name}')`);
    };
    const { few, many, folders } = await inTurns(ROUNDS, {
      few: opening('few'),
      many: opening('many'),
      folders: opening('folders'),
    });
    const against = {
      unit: 'ms',
      peer: [`a folder of ${SMALL}`, few] as [string, number],
      bound: { atMost: 1.5 },
    };
    compare({ work: `First rows of ${count} files`, ours: many, ...against });
    compare({ work: `First rows of ${subfolders} subfolders`, ours: folders, ...against });
  });
  await deleteContainer(rig.user.client, containerId);
}
