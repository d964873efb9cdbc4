/* The tour shows each function of this file as its step's code, so they use the public library alone. */
import { create } from '@bufbuild/protobuf';
import { fileAttributes } from '../../files/attributes.ts';
import { fromHex, toBase64 } from '../../lib/bytes.ts';
import { CONTAINER_KINDS, SHAREABLE_ATTRIBUTE } from '../../neofs/acl/container-kinds.ts';
import { shareRules } from '../../neofs/acl/share.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { connect } from '../../neofs/client/connect.ts';
import { createContainer } from '../../neofs/containers/write.ts';
import { createSigner } from '../../neofs/crypto/keys.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { SignatureSchema } from '../../neofs/gen/refs/types_pb.ts';
import { Verb } from '../../neofs/gen/session/types_pb.ts';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import { getNetworkInfo } from '../../neofs/network/info.ts';
import { readObject } from '../../neofs/objects/read.ts';
import { uploadObject } from '../../neofs/objects/upload.ts';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { issueBearer } from '../../neofs/tokens/bearer.ts';
import { issueHeaderToken } from '../../neofs/tokens/header-token.ts';
import { issueSessionV2, type TokenIssuer } from '../../neofs/tokens/session.ts';

type SignMessage = (request: object) => Promise<{ publicKey: string; data: string; salt: string }>;

export function walletIssuer(address: string, signMessage: SignMessage): TokenIssuer {
  return {
    address,
    async sign(bytes) {
      const { publicKey, data, salt } = await signMessage({ message: toBase64(bytes), version: 1 });
      return create(SignatureSchema, { key: fromHex(publicKey), sign: fromHex(data + salt), scheme: 2 });
    },
  };
}

export async function signIn(endpoint: string, wallet: TokenIssuer): Promise<NeoFSClient> {
  const signer = await createSigner();
  const now = BigInt(Math.floor(Date.now() / 1000));
  const verbs = [Verb.OBJECT_PUT, Verb.OBJECT_GET, Verb.CONTAINER_PUT, Verb.CONTAINER_SETEACL];
  const session = await issueSessionV2(wallet, {
    subjects: [signer.address],
    lifetime: { iat: now - 600n, nbf: now - 600n, exp: now + 3600n },
    contexts: [{ verbs }],
  });
  // Readers see the token in an object's header, so that one must grant nothing.
  const proof = await issueHeaderToken(wallet, signer.publicKey, 2);
  const tokens = { session: async () => session, headerToken: async () => proof };
  return connect(endpoint, { identity: { signer, account: wallet.address, ...tokens } });
}

export function createPrivateContainer(client: NeoFSClient): Promise<string> {
  const { basicAcl, records } = CONTAINER_KINDS.shareable;
  return createContainer(client, {
    basicAcl,
    records: records?.(),
    policy: parsePolicy('REP 1'),
    attributes: [{ key: 'Name', value: 'dApp tour' }, SHAREABLE_ATTRIBUTE],
  });
}

export async function uploadFile(client: NeoFSClient, containerId: string, file: File): Promise<string> {
  const attributes = fileAttributes(client, `/${file.name}`);
  const { objectId } = await uploadObject(client, { containerId, payload: file, attributes });
  return objectId;
}

export async function share(
  client: NeoFSClient,
  wallet: TokenIssuer,
  file: ObjectAddress,
): Promise<BearerToken> {
  const { epoch } = await getNetworkInfo(client);
  return issueBearer(client, wallet, {
    containerId: file.containerId,
    records: shareRules({ kind: 'files', objectIds: [file.objectId] }),
    lifetime: { iat: epoch, nbf: epoch, exp: epoch + 10n },
  });
}

export async function readAsStranger(
  client: NeoFSClient,
  file: ObjectAddress,
  bearer?: BearerToken,
): ReturnType<typeof readObject> {
  const stranger = client.with({ identity: { signer: await createSigner() }, bearer });
  // Checks the ID, the signature, the owner and the payload's hash.
  return readObject(stranger, file);
}
