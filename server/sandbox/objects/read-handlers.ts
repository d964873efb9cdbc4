import { createHash } from 'node:crypto';
import type { MessageInitShape } from '@bufbuild/protobuf';
import { joinTillichZemor, tillichZemor } from '../../../src/neofs/coders/tillich-zemor.ts';
import { ObjectService } from '../../../src/neofs/gen/object/service_pb.ts';
import type { ExtendedRange, Range, SplitInfoSchema } from '../../../src/neofs/gen/object/types_pb.ts';
import { type Address, ChecksumType } from '../../../src/neofs/gen/refs/types_pb.ts';
import { idBytes } from '../../../src/neofs/messages/ids.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { type Call, type Handler, streaming, unary } from '../calls/handler.ts';
import { badRequest, internal, Refusal } from '../calls/refusal.ts';
import { isAlone, placementOf } from '../network/placement.ts';
import type { SandboxNode } from '../state/node.ts';
import { addressIn, authorize, malformedOn, type OperationName } from './access.ts';
import { assemble, type Span } from './assemble.ts';
import { ContainerView, isCodedPart, isLink, nodesForTtl, type Stored } from './container-view.ts';

const outOfRange = (): Refusal => new Refusal(Status.OUT_OF_RANGE, 'out of range');

interface Opened {
  view: ContainerView;
  object: Stored;
  /** Set when the answer is a pointer to the pieces of a split root. */
  splitInfo?: MessageInitShape<typeof SplitInfoSchema>;
}

async function open(
  call: Call<{ address?: Address; raw?: boolean }>,
  operation: OperationName,
  checkRanges?: () => void,
): Promise<Opened> {
  const address = addressIn(call.node, call.body.address);
  const view = new ContainerView(call.node, address.containerId, nodesForTtl(call.node, call.meta.ttl));
  const id = idBytes(address.objectId);
  await authorize(call, operation, { ...address, header: () => view.find(id)?.header });
  checkRanges?.();
  const object = view.require(id);
  const mayPoint = !object.physical && (call.body.raw || operation === 'HEAD');
  const pieces = mayPoint ? view.childrenOf(id).filter(({ header }) => !isCodedPart(header)) : [];
  const link = pieces.find(({ header }) => isLink(header));
  const last = pieces.find(({ header }) => !isLink(header));
  // A coded part of the last part does not give the root's header, so without a link a Head only points.
  if (call.body.raw ? pieces.length === 0 : link || last?.physical !== false) return { view, object };
  const { first, splitId } = pieces[0]?.header.split ?? {};
  const splitInfo = {
    firstPart: first,
    splitId,
    link: link && { value: link.id },
    lastPart: last && { value: last.id },
  };
  return { view, object, splitInfo };
}

function checkRange(node: SandboxNode, { offset, length }: Range): void {
  const malformed = malformedOn(node);
  if (length === 0n && (offset !== 0n || node.profile.minor <= 16)) throw malformed('zero range length');
  if (offset + length >= 2n ** 64n) throw malformed('range overflow');
}

function checkEnds({ firstPos, lastPos }: ExtendedRange): void {
  if (lastPos === undefined ? firstPos === undefined : (firstPos ?? 0n) > lastPos) throw outOfRange();
}

function spanOf({ header }: Stored, range: Range | undefined): Span | undefined {
  if (!range?.length) return undefined;
  if (range.offset + range.length > header.payloadLength) throw outOfRange();
  return [Number(range.offset), Number(range.offset + range.length)];
}

/** Like an HTTP range: both ends count, and a last position alone is the length of a suffix. */
function extendedSpanOf({ header }: Stored, { firstPos, lastPos }: ExtendedRange): Span {
  const size = Number(header.payloadLength);
  const [start, end] =
    firstPos === undefined
      ? [Math.max(size - Number(lastPos ?? 0), 0), size]
      : [Number(firstPos), Math.min(Number(lastPos ?? size) + 1, size)];
  // A suffix of an empty payload is empty, and is no fault.
  if (firstPos === undefined ? lastPos === 0n : start >= end) throw outOfRange();
  return [start, end];
}

/** Among several nodes, 0.55 fails about one such Get in six. Here it is every sixth. */
const failsWideRange = (node: SandboxNode): boolean =>
  node.profile.minor === 25 && !isAlone(node) && ++node.cluster.wideRanges % 6 === 0;

/** A node cuts only the last data part of a coded object, and sends that too if none of it is payload. */
function paddingSent({ node, containerId }: ContainerView, { header }: Stored): number {
  const { dataParts = 1 } = placementOf(node, containerId).rules[0]?.rule ?? {};
  const size = Number(header.payloadLength);
  const partSize = Math.ceil(size / dataParts);
  return size > partSize * (dataParts - 1) ? 0 : partSize * dataParts - size;
}

async function hashOf(
  chunks: AsyncIterable<Uint8Array>,
  type: ChecksumType,
  salt: Uint8Array,
): Promise<Uint8Array> {
  const sha256 = createHash('sha256');
  const homomorphic: Uint8Array[] = [];
  let offset = 0;
  for await (const chunk of chunks) {
    const salted = chunk.map((byte, index) => byte ^ (salt[(offset + index) % salt.length] ?? 0));
    offset += chunk.length;
    if (type === ChecksumType.TZ) homomorphic.push(tillichZemor(salted));
    else sha256.update(salted);
  }
  return type === ChecksumType.TZ ? joinTillichZemor(homomorphic) : sha256.digest();
}

export const readHandlers: Handler[] = [
  unary(ObjectService.method.head, async (call) => {
    const { object, splitInfo } = await open(call, 'HEAD');
    if (splitInfo) return { head: { case: 'splitInfo' as const, value: splitInfo } };
    const { header, signature } = object;
    return { head: { case: 'header' as const, value: { header, signature } } };
  }),

  streaming(ObjectService.method.get, async function* (call) {
    const { range, extendedRange, payloadOnly } = call.body;
    const { view, object, splitInfo } = await open(call, 'GET', () => {
      if (range && extendedRange) throw badRequest('range and extended range are mutually exclusive');
      if (range) checkRange(call.node, range);
      if (extendedRange) checkEnds(extendedRange);
    });
    if (splitInfo) {
      yield { objectPart: { case: 'splitInfo' as const, value: splitInfo } };
      return;
    }
    const span = extendedRange ? extendedSpanOf(object, extendedRange) : spanOf(object, range);
    const { id, header, signature } = object;
    if (!payloadOnly)
      yield { objectPart: { case: 'init' as const, value: { objectId: { value: id }, header, signature } } };
    const { chunks, parts } = await assemble(view, object, span);
    if (span && payloadOnly && parts >= 3 && failsWideRange(call.node))
      throw internal('a range of the payload alone could not be put together from its parts');
    for await (const value of chunks) yield { objectPart: { case: 'chunk' as const, value } };
    const padding = span || object.physical ? 0 : paddingSent(view, object);
    if (padding > 0) yield { objectPart: { case: 'chunk' as const, value: new Uint8Array(padding) } };
  }),

  streaming(ObjectService.method.getRange, async function* (call) {
    const { range } = call.body;
    if (!range) throw malformedOn(call.node)('missing range');
    const { view, object, splitInfo } = await open(call, 'RANGE', () => checkRange(call.node, range));
    if (splitInfo) yield { rangePart: { case: 'splitInfo' as const, value: splitInfo } };
    else
      for await (const value of (await assemble(view, object, spanOf(object, range))).chunks)
        yield { rangePart: { case: 'chunk' as const, value } };
  }),

  unary(ObjectService.method.getRangeHash, async (call) => {
    const { ranges, type, salt } = call.body;
    const { view, object } = await open(call, 'HASH');
    if (type !== ChecksumType.SHA256 && type !== ChecksumType.TZ)
      throw internal(`unknown checksum type ${type}`);
    const hashList: Uint8Array[] = [];
    for (const range of ranges)
      hashList.push(await hashOf((await assemble(view, object, spanOf(object, range))).chunks, type, salt));
    return { type, hashList };
  }),
];
