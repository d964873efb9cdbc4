import { create } from '@bufbuild/protobuf';
import { type Bytes, concat, digestSha256, toHex } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import type { NeoFSClient } from '../client/client.ts';
import { inlineCoders } from '../coders/coders.ts';
import { type EcRule, partLength } from '../coders/reed-solomon.ts';
import { hasStatus } from '../errors.ts';
import { type Header, Header_AttributeSchema, HeaderSchema } from '../gen/object/types_pb.ts';
import { refText } from '../messages/ids.ts';
import * as Status from '../status/names.ts';
import { homomorphicHashFor } from './container-requirements.ts';
import { EC_PART_HASHES, EC_PART_INDEX, EC_RULE_INDEX } from './ec-attributes.ts';
import { placementTest } from './ec-placement.ts';
import { objectIdOf, sha256Checksum, type SignedHeader, signHeader } from './form.ts';
import { type PreparedObject, preparePut, type PutResult, type SendOptions } from './put.ts';
import { parentFields } from './split.ts';

/** The network's own limits, checked again here because the rules come from an untrusted node. */
const MAX_RULES = 4;
const MAX_PARTS = 64;
/** For one part. On average it takes about twice as many as the container has nodes. */
const MAX_SIGNINGS = 200;

interface Part {
  ruleIndex: number;
  index: number;
  bytes: Bytes;
  source?: Blob;
  sha256: Bytes;
}

async function encode(
  client: NeoFSClient,
  rule: EcRule,
  ruleIndex: number,
  payload: Bytes,
  source: Blob,
): Promise<Part[]> {
  const length = partLength(payload.length, rule);
  const data = Array.from({ length: rule.dataPartNum }, (_, index) => {
    const bytes = payload.subarray(index * length, (index + 1) * length);
    const padding = new Uint8Array(length - bytes.length);
    return {
      bytes: padding.length ? concat([bytes, padding]) : bytes,
      source: padding.length ? undefined : source.slice(index * length, (index + 1) * length),
    };
  });
  const { dataPartNum, parityPartNum } = rule;
  const parity = await (client.options.coders ?? inlineCoders).parityParts(source, {
    dataPartNum,
    parityPartNum,
  });
  const parts: Part[] = [];
  for (const part of [...data, ...parity.map((bytes) => ({ bytes }))]) {
    parts.push({ ...part, ruleIndex, index: parts.length, sha256: await digestSha256(part.bytes) });
  }
  return parts;
}

function partHeader(parent: SignedHeader, part: Part): Header {
  const { version, containerId, ownerId, creationEpoch } = parent.header;
  return create(HeaderSchema, {
    version,
    containerId,
    ownerId,
    creationEpoch,
    payloadLength: BigInt(part.bytes.length),
    payloadHash: sha256Checksum(part.sha256),
    attributes: [
      { key: EC_RULE_INDEX, value: String(part.ruleIndex) },
      { key: EC_PART_INDEX, value: String(part.index) },
    ],
    split: parentFields(parent),
  });
}

/** Prepares an object as data and parity parts, one Put each. Every part carries the object's signed header. */
export async function prepareErasureCoded(
  client: NeoFSClient,
  header: Header,
  rules: readonly EcRule[],
  payload: Bytes,
  source = new Blob([payload]),
): Promise<PreparedObject> {
  if (
    rules.length > MAX_RULES ||
    rules.some((rule) => rule.dataPartNum < 1 || rule.dataPartNum + rule.parityPartNum > MAX_PARTS)
  ) {
    throw new InputError(
      `This container’s erasure coding is beyond the limits: ${MAX_RULES} rules of ${MAX_PARTS} parts.`,
    );
  }
  const parts: Part[] = [];
  for (const [index, rule] of rules.entries())
    parts.push(...(await encode(client, rule, index, payload, source)));
  const hashes = create(Header_AttributeSchema, {
    key: EC_PART_HASHES,
    value: parts.map(({ sha256 }) => toHex(sha256)).join(','),
  });
  // A node either takes unsigned parts that their parent vouches for by hash, or demands a signature on each.
  const vouched = client.capabilities.unsignedEcParts;
  const parent = await signHeader(
    client,
    vouched ? { ...header, attributes: [...header.attributes, hashes] } : header,
  );
  const puts: PreparedObject[] = [];
  const landsRight = await placementTest(client, parent);
  for (const part of parts) {
    const homomorphicHash =
      header.homomorphicHash &&
      (await homomorphicHashFor(client, header, part.source ?? new Blob([part.bytes])));
    let own = { ...partHeader(parent, part), homomorphicHash };
    for (let tries = 0; tries < MAX_SIGNINGS && !landsRight(objectIdOf(own), part); tries++)
      own = { ...partHeader(await signHeader(client, parent.header), part), homomorphicHash };
    const signed = vouched ? { objectId: objectIdOf(own), header: own } : await signHeader(client, own);
    puts.push(await preparePut(client, signed, part.bytes, part.source));
  }
  return { ...parent, send: sender(client, parent, puts) };
}

/** A node outside the container forwards only signed objects. The endpoint that took a part is remembered. */
async function sendPart(
  { connection }: NeoFSClient,
  containerId: string,
  part: PreparedObject,
  options: SendOptions,
): Promise<PutResult> {
  const key = `coded-endpoint/${containerId}`;
  let turn = await connection.peek<number | undefined>(key);
  for (let next = 0; ; turn = next++) {
    try {
      const result = await part.send({ ...options, turn });
      connection.remember(key, Infinity, turn);
      return result;
    } catch (cause) {
      if (!hasStatus(cause, Status.INTERNAL) || cause.buriedCode !== Status.SIGNATURE_VERIFICATION_FAIL)
        throw cause;
      if (next >= connection.options.transports.length)
        throw new InputError(
          'This container is erasure-coded, and only its own nodes take uploads for it. Add the endpoint of one of them.',
          { cause },
        );
    }
  }
}

function sender(
  client: NeoFSClient,
  { objectId, header }: SignedHeader,
  puts: readonly PreparedObject[],
): PreparedObject['send'] {
  return async ({ signal, onUploadProgress } = {}) => {
    let incomplete = false;
    for (const [index, put] of puts.entries()) {
      const sent = await sendPart(client, refText(header.containerId), put, {
        signal,
        onUploadProgress: (share) => onUploadProgress?.((index + share) / puts.length),
      });
      incomplete ||= sent.incomplete;
    }
    return { objectId, incomplete };
  };
}
