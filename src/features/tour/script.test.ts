import { afterAll, expect, test } from 'vitest';
import { startTestNode } from '../../../server/testing/test-node.ts';
import { fromHex, fromUtf8 } from '../../lib/bytes.ts';
import { KEY_A } from '../../neofs/testing/samples.ts';
import { signMessage } from '../../wallet/testing/fakes.ts';
import * as script from './script.ts';
import { snippetOf } from './snippet.ts';

const node = await startTestNode();
afterAll(() => node.close());

test('the code that the tour shows runs from a wallet to a shared file', async (context) => {
  const wallet = script.walletIssuer(KEY_A.address, async ({ message }) =>
    signMessage(fromHex(KEY_A.hex), message),
  );
  const client = await script.signIn(node.endpoint, wallet);
  context.skip(!client.capabilities.sessionV2);
  const containerId = await script.createPrivateContainer(client);
  const file = {
    containerId,
    objectId: await script.uploadFile(client, containerId, new File(['hi'], 'a.txt')),
  };
  await expect(script.readAsStranger(client, file)).rejects.toMatchObject({ code: 2048 });
  const read = await script.readAsStranger(client, file, await script.share(client, wallet, file));
  expect([read.owner, fromUtf8(read.payload)]).toEqual([KEY_A.address, 'hi']);
});

test('a snippet is one whole function, under the imports that it uses', () => {
  expect(snippetOf('uploadFile')).toMatch(
    /^import \{ fileAttributes, uploadObject \} from 'neofs-explorer\/neofs';\n\nasync function uploadFile\([^]*return objectId;\n\}$/,
  );
});
