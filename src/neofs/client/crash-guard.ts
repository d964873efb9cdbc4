import { type DescMethod, fromBinary } from '@bufbuild/protobuf';
import { concat, EMPTY } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { bodySchemaOf } from '../crypto/envelope.ts';
import { verifySignature } from '../crypto/signatures.ts';
import type { BalanceRequest } from '../gen/accounting/service_pb.ts';
import type { PutRequest } from '../gen/container/service_pb.ts';
import type { GetRangeRequest, SearchRequest } from '../gen/object/service_pb.ts';
import { MatchType } from '../gen/object/types_pb.ts';
import { RequestMetaHeaderSchema } from '../gen/session/types_pb.ts';
import { stable } from '../messages/encoding.ts';
import type { OutgoingMessage } from '../transport/transport.ts';

/** Says what is wrong with a request, if anything is. */
type CrashCheck = (request: never, method: DescMethod) => string | undefined | Promise<string | undefined>;

function checkSearch({ body }: SearchRequest): string | undefined {
  const key = body?.filters[0]?.key;
  const onFirstKey = body?.filters.filter((filter) => filter.key === key) ?? [];
  return onFirstKey.length > 1 && onFirstKey.some(({ matchType }) => matchType === MatchType.NOT_PRESENT)
    ? `A search that pairs NOT_PRESENT with another filter on its first key, “${key}”. Remove one of them`
    : undefined;
}

/** A node verifies its own re-encoding of a request, so a token field that it does not know breaks the signature. */
async function checkBalance(
  { body, metaHeader, verifyHeader }: BalanceRequest,
  method: DescMethod,
): Promise<string | undefined> {
  if (metaHeader?.bearerToken ?? metaHeader?.sessionToken ?? metaHeader?.sessionTokenV2)
    return 'A Balance with a token. It needs none';
  const verdicts = await Promise.all([
    verifySignature(verifyHeader?.bodySignature, stable(bodySchemaOf(method.input), body)),
    verifySignature(verifyHeader?.metaSignature, stable(RequestMetaHeaderSchema, metaHeader)),
    verifySignature(verifyHeader?.originSignature, EMPTY),
  ]);
  const isForwarded = metaHeader?.origin ?? verifyHeader?.origin;
  return isForwarded || verdicts.some((verdict) => verdict !== 'valid')
    ? 'A spoiled Balance. Spoil another method'
    : undefined;
}

const CHECKS: Record<string, CrashCheck> = {
  'ObjectService/Search': checkSearch,
  'ObjectService/SearchV2': checkSearch,
  'ObjectService/GetRange': ({ body }: GetRangeRequest) =>
    body?.range ? undefined : 'A GetRange without a range. Add one; 0:0 is the whole payload',
  'ContainerService/Put': ({ body }: PutRequest) =>
    body?.eacl && !body.eaclSignature
      ? 'A container Put with an eACL table and no eacl_signature. Add one, or let it be computed'
      : undefined,
  'AccountingService/Balance': checkBalance,
};

/** A few malformed requests reach unguarded code in neofs-node. They have no defined answer, and may stop it. */
export async function refuseCrashingRequests(
  method: DescMethod,
  requests: readonly OutgoingMessage[],
): Promise<void> {
  const check = CHECKS[`${method.parent.name}/${method.name}`];
  if (!check) return;
  for (const pieces of requests) {
    const bytes = await Promise.all(
      pieces.map(async (piece) =>
        piece instanceof Blob ? new Uint8Array(await piece.arrayBuffer()) : piece,
      ),
    );
    const problem = await check(fromBinary(method.input, concat(bytes)) as never, method);
    if (problem) throw new InputError(`Not sent, because it can crash the node. ${problem}.`);
  }
}
