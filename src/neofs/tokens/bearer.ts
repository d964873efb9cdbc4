import { create } from '@bufbuild/protobuf';
import type { NeoFSClient } from '../client/client.ts';
import { requireEacl } from '../containers/read.ts';
import { formEaclTable } from '../containers/write.ts';
import {
  type BearerToken,
  BearerToken_BodySchema,
  BearerTokenSchema,
  type EACLRecord,
} from '../gen/acl/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import { ownerRef } from '../messages/ids.ts';
import type { Lifetime, TokenIssuer } from './session.ts';

/** What a bearer token allows, and for how long. */
export interface BearerGrant {
  /** Required, since a token without a container would work on all of the issuer's containers. */
  containerId: string;
  records: readonly EACLRecord[];
  /** In epochs. */
  lifetime: Lifetime;
  /** The one account that may use it; anyone when unset. */
  user?: string;
}

/** The issuer must be the container's owner: a session key cannot stand in. */
export async function issueBearer(
  client: NeoFSClient,
  issuer: TokenIssuer,
  grant: BearerGrant,
): Promise<BearerToken> {
  requireEacl(client);
  const body = create(BearerToken_BodySchema, {
    eaclTable: formEaclTable(client, grant.containerId, grant.records),
    ownerId: grant.user ? ownerRef(grant.user) : undefined,
    lifetime: grant.lifetime,
    issuer: client.capabilities.bearerIssuer ? ownerRef(issuer.address) : undefined,
  });
  return create(BearerTokenSchema, {
    body,
    signature: await issuer.sign(stable(BearerToken_BodySchema, body)),
  });
}
