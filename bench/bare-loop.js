import {
  connect,
  createSigner,
  fileAttributes,
  parsePrivateKey,
  uploadObject,
} from '../src/library/neofs.ts';

/** The requests that the page sends for small files, from six loops: no queue, no log and nothing drawn. */
export async function bareLoop({ endpoint, wif, containerId, count, size }) {
  const client = await connect(endpoint, { identity: { signer: await createSigner(parsePrivateKey(wif)) } });
  let next = 0;
  async function lane() {
    while (next < count) {
      const attributes = fileAttributes(client, `/small/${next++}.bin`);
      await uploadObject(client, {
        containerId,
        attributes,
        payload: new Blob([crypto.getRandomValues(new Uint8Array(size))]),
      });
    }
  }
  await Promise.all(Array.from({ length: 6 }, lane));
}
