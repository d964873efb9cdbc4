import { buffer } from 'node:stream/consumers';
import { fromBinary } from '@bufbuild/protobuf';
import { LinkSchema } from '../../../src/neofs/gen/link/types_pb.ts';
import { ObjectType } from '../../../src/neofs/gen/object/types_pb.ts';
import { attributeValue } from '../../../src/neofs/messages/attributes.ts';
import { EC_PART_INDEX, EC_RULE_INDEX } from '../../../src/neofs/objects/ec-attributes.ts';
import { objectNotFound, objectRemoved } from '../calls/refusal.ts';
import { CHUNK_BYTES } from '../state/payload-files.ts';
import { type ContainerView, isCodedPart, isLink, type Stored } from './container-view.ts';
import { rebuildPart } from './rebuild.ts';

export type Span = [start: number, end: number];

/** A stretch of a payload that comes from one place. */
interface Piece {
  length: number;
  read(span: Span): AsyncIterable<Uint8Array>;
}

const lengthOf = ({ header }: Stored): number => Number(header.payloadLength);

function stored({ table, container }: ContainerView, object: Stored): Piece {
  return {
    length: lengthOf(object),
    read(span) {
      const place = table.payload(container, object.id);
      if (place === undefined) throw objectRemoved();
      return table.files.read(place, ...span);
    },
  };
}

/** The data parts under the first rule of which enough parts are in reach. They are the payload, padded with zeros. */
function dataParts(view: ContainerView, parts: Stored[], isRange: boolean): Piece[] {
  const rules = view.node.containers.get(view.containerId)?.container.placementPolicy?.ecRules ?? [];
  for (const [ruleIndex, { dataPartNum }] of rules.entries()) {
    const numberOf = ({ header }: Stored, key: string): number =>
      Number(attributeValue(header.attributes, key));
    const found = new Map(
      parts
        .filter((part) => numberOf(part, EC_RULE_INDEX) === ruleIndex)
        .map((part) => [numberOf(part, EC_PART_INDEX), stored(view, part)]),
    );
    const sources = [...found].slice(0, dataPartNum);
    // For a range, a node learns the payload's length from the first part alone.
    if (sources.length < dataPartNum || (isRange && !found.has(0))) continue;
    const rebuilt = (index: number): Piece => ({
      length: sources[0]?.[1].length ?? 0,
      async *read([start, end]) {
        for (let from = start; from < end; from += CHUNK_BYTES) {
          const to = Math.min(from + CHUNK_BYTES, end);
          const known = new Map<number, Uint8Array>();
          for (const [each, piece] of sources) known.set(each, await buffer(piece.read([from, to])));
          yield rebuildPart(index, known, to - from);
        }
      },
    });
    return Array.from({ length: dataPartNum }, (_, index) => found.get(index) ?? rebuilt(index));
  }
  throw objectNotFound();
}

function piecesOf(view: ContainerView, object: Stored, isRange = false): Piece[] {
  return object.physical ? [stored(view, object)] : dataParts(view, view.childrenOf(object.id), isRange);
}

/** A part is looked for only when the read comes to it. */
const splitPart = (view: ContainerView, id: Uint8Array, length: number): Piece => ({
  length,
  read: (span) => readPieces(piecesOf(view, view.require(id)), span),
});

/** The parts that a split root's link lists. With no link they are found backwards from the last, but not for a range. */
async function splitParts(
  view: ContainerView,
  root: Stored,
  children: Stored[],
  isRange: boolean,
): Promise<Piece[]> {
  const link = children.find(({ header }) => header.objectType === ObjectType.LINK);
  if (link) {
    const listed = fromBinary(LinkSchema, await buffer(stored(view, link).read([0, lengthOf(link)])));
    return listed.children.flatMap(({ id, size }) => (id ? splitPart(view, id.value, size) : []));
  }
  let part = children.find(({ header }) => !isLink(header));
  if (isRange && part?.header.split?.first) throw objectNotFound();
  const chain: Piece[] = [];
  for (; part; part = part.header.split?.previous && view.find(part.header.split.previous.value))
    chain.push(splitPart(view, part.id, lengthOf(part)));
  if (chain.reduce((total, { length }) => total + length, 0) !== lengthOf(root)) throw objectNotFound();
  return chain.reverse();
}

function* within(pieces: Piece[], [start, end]: Span): Generator<[Piece, Span]> {
  let offset = 0;
  for (const piece of pieces) {
    const span: Span = [Math.max(start - offset, 0), Math.min(end - offset, piece.length)];
    offset += piece.length;
    if (span[0] < span[1]) yield [piece, span];
  }
  if (offset < end) throw objectNotFound();
}

async function* readPieces(pieces: Piece[], span: Span): AsyncGenerator<Uint8Array> {
  for (const [piece, own] of within(pieces, span)) yield* piece.read(own);
}

/** An object's payload, or the `range` of it, with the number of split parts that it comes from. */
export async function assemble(
  view: ContainerView,
  object: Stored,
  range?: Span,
): Promise<{ chunks: AsyncIterable<Uint8Array>; parts: number }> {
  const isRange = range !== undefined;
  const span = range ?? [0, lengthOf(object)];
  const children = object.physical
    ? []
    : view.childrenOf(object.id).filter(({ header }) => !isCodedPart(header));
  if (children.length === 0)
    return { chunks: readPieces(span[1] > 0 ? piecesOf(view, object, isRange) : [], span), parts: 1 };
  const parts = await splitParts(view, object, children, isRange);
  return { chunks: readPieces(parts, span), parts: [...within(parts, span)].length };
}
