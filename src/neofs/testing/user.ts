import { fileAttributes } from '../../files/attributes.ts';
import { CONTAINER_KINDS, type ContainerKind } from '../acl/container-kinds.ts';
import { createContainer } from '../containers/write.ts';
import { createSigner, generatePrivateKey, toWif } from '../crypto/keys.ts';
import { connect } from '../network/connect.ts';
import { uploadObject } from '../objects/upload.ts';

const listed = (attributes: Record<string, string>) =>
  Object.entries(attributes).map(([key, value]) => ({ key, value }));

/** A new account on a node, for setting data up without the page. */
export async function newUser(endpoints: Parameters<typeof connect>[0], privateKey = generatePrivateKey()) {
  const identity = { signer: await createSigner(privateKey) };
  const client = await connect(endpoints, { identity, roundTripMs: 0 });

  /** Stores an object with exactly these attributes, and returns its ID. */
  async function putRaw(
    containerId: string,
    attributes: Record<string, string>,
    content: BlobPart = '',
    partSize?: number,
  ) {
    const upload = { containerId, payload: new Blob([content]), attributes: listed(attributes) };
    return (await uploadObject(client, upload, { partSize })).objectId;
  }

  return {
    client,
    privateKey,
    wif: toWif(privateKey),
    address: client.account,
    putRaw,
    createContainer(name: string, kind: ContainerKind = 'public-read'): Promise<string> {
      const { basicAcl, records } = CONTAINER_KINDS[kind];
      const attributes = listed({ Name: name });
      return createContainer(client, {
        basicAcl,
        records: records?.(),
        policy: { replicas: [{ count: 1 }] },
        attributes,
      });
    },
    /** Stores a file as the page would, and returns its ID. A `partSize` below its size splits it. */
    put(
      containerId: string,
      path: string,
      content: BlobPart,
      custom: Record<string, string> = {},
      partSize?: number,
    ) {
      const attributes = fileAttributes(client, path, { custom: listed(custom) });
      return putRaw(
        containerId,
        Object.fromEntries(attributes.map(({ key, value }) => [key, value])),
        content,
        partSize,
      );
    },
  };
}

export type User = Awaited<ReturnType<typeof newUser>>;
