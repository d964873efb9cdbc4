import { withBitFlipped } from '../../inspect/console/spoils.ts';
import { toHex } from '../../lib/bytes.ts';
import type { ApiVersion } from '../../neofs/capabilities.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { onlyReply, type Reply } from '../../neofs/client/connection.ts';
import { type ResponseEnvelope, signEnvelope } from '../../neofs/crypto/envelope.ts';
import { NetmapService } from '../../neofs/gen/netmap/service_pb.ts';
import { HeadRequest_BodySchema, ObjectService } from '../../neofs/gen/object/service_pb.ts';
import { ChecksumType } from '../../neofs/gen/refs/types_pb.ts';
import { RequestMetaHeaderSchema, type RequestVerificationHeader } from '../../neofs/gen/session/types_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { addressRef } from '../../neofs/messages/ids.ts';
import { headObject } from '../../neofs/objects/head.ts';
import * as Status from '../../neofs/status/names.ts';
import { ok, refused, UNIMPLEMENTED } from '../harness/answer.ts';
import { type Case, group, type Group } from '../harness/case.ts';
import type { World } from '../harness/world.ts';
import { hello } from '../steps/objects.ts';
import { countByV1, where } from '../steps/searching.ts';

/** Heads a good object with a verification header that was changed after signing. */
async function headWith(
  world: World,
  change: (header: RequestVerificationHeader) => RequestVerificationHeader | undefined,
  version?: ApiVersion,
): Promise<void> {
  const client = world.owner.with({ version });
  const { head } = ObjectService.method;
  const body = { address: addressRef(await hello(world)) };
  const metaHeader = await client.metaHeader();
  const signed = await signEnvelope(
    client.identity.signer,
    stable(HeadRequest_BodySchema, body),
    stable(RequestMetaHeaderSchema, metaHeader),
  );
  const request = stable(head.input, { body, metaHeader, verifyHeader: change(signed) });
  await onlyReply(client.connection.exchange(head, [[request]]));
}

const corrupted = (part: 'body' | 'meta', saying: string): Case => ({
  name: `${part} signature with one bit changed`,
  ask: (world) =>
    headWith(world, (header) => {
      const good = header[`${part}Signature`];
      return { ...header, [`${part}Signature`]: good && { ...good, sign: withBitFlipped(good.sign) } };
    }),
  answer: refused(Status.SIGNATURE_VERIFICATION_FAIL, saying),
  v44: refused(Status.SIGNATURE_VERIFICATION_FAIL),
});

const withoutOrigin = (header: RequestVerificationHeader): RequestVerificationHeader => ({
  ...header,
  originSignature: undefined,
});

/** The library has verified the signatures of a reply by the time that it hands it over. */
const signing = ({ message }: Reply<ResponseEnvelope>): string =>
  message.verifyHeader ? 'signed' : 'unsigned';

const announcing = ({ owner }: World, minor: number): NeoFSClient =>
  owner.with({ version: { major: 2, minor } });

const networkInfoReply = (minor: number) => async (world: World) =>
  signing(await announcing(world, minor).unary(NetmapService.method.networkInfo, {}));

const headReply = (minor: number) => async (world: World) => {
  const address = addressRef(await hello(world));
  return signing(await announcing(world, minor).unary(ObjectService.method.head, { address }));
};

export const envelope: Group = group('envelope', [
  ...[0, 1, 2].map((scheme): Case => ({
    name: `Head signed with scheme ${scheme}`,
    ask: async (world) => headObject(world.owner.with({ scheme }), await hello(world)),
    answer: ok(),
  })),
  {
    name: 'no verification header',
    ask: (world) => headWith(world, () => undefined),
    answer: refused(Status.SIGNATURE_VERIFICATION_FAIL, 'missing verification header'),
    v44: refused(Status.SIGNATURE_VERIFICATION_FAIL),
  },
  corrupted('body', 'invalid body signature'),
  corrupted('meta', 'invalid meta header'),
  {
    name: 'no origin signature, announcing 2.25',
    ask: (world) => headWith(world, withoutOrigin, { major: 2, minor: 25 }),
    answer: ok(),
    v50: refused(Status.SIGNATURE_VERIFICATION_FAIL, 'origin'),
  },
  {
    name: 'no origin signature, announcing 2.18',
    ask: (world) => headWith(world, withoutOrigin, { major: 2, minor: 18 }),
    answer: refused(Status.SIGNATURE_VERIFICATION_FAIL, 'origin'),
  },
  ...[25, 22].map((minor): Case => ({
    name: `NetworkInfo reply, announcing 2.${minor}`,
    ask: networkInfoReply(minor),
    answer: ok('unsigned'),
    v50: ok('signed'),
  })),
  { name: 'NetworkInfo reply, announcing 2.18', ask: networkInfoReply(18), answer: ok('signed') },
  { name: 'Head reply, announcing 2.18', ask: headReply(18), answer: ok('unsigned'), v44: ok('signed') },
  { name: 'Head reply, announcing 2.14', ask: headReply(14), answer: ok('signed') },
  {
    name: 'Search v1',
    ask: async (world) => {
      const { containerId } = await hello(world);
      return countByV1(world.owner, containerId, [where('Greeting', '=', 'yes')]);
    },
    answer: UNIMPLEMENTED,
    v50: ok('1'),
  },
  {
    name: 'GetRangeHash',
    ask: async (world) => {
      const address = await hello(world);
      const body = {
        address: addressRef(address),
        ranges: [{ offset: 0n, length: 5n }],
        type: ChecksumType.SHA256,
      };
      const { message } = await world.owner.unary(ObjectService.method.getRangeHash, body);
      return message.body?.hashList.map(toHex).join() ?? '';
    },
    answer: UNIMPLEMENTED,
    // The SHA-256 of “hello”.
    v50: ok('2cf24dba5fb0a30e26e83b2ac5b9e29e1b161e5c1fa7425e73043362938b9824'),
  },
]);
