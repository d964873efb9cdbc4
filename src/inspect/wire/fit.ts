import { type DescField, type DescMessage, ScalarType } from '@bufbuild/protobuf';
import { dissect, type Dissection, utf8Text, valueBytes, walkKnown, type WireField } from './dissect.ts';

/** Byte fields whose length is fixed. On the wire only these tell a bearer token from a session token. */
const LENGTHS: Record<string, number> = {
  'refs.ContainerID.value': 32,
  'refs.ObjectID.value': 32,
  'refs.OwnerID.value': 25,
  'container.Container.nonce': 16,
  'session.SessionToken.Body.id': 16,
  'session.SessionToken.Body.session_key': 33,
  'netmap.NodeInfo.public_key': 33,
};

/** A type's name without the package prefix that all share, such as `refs.OwnerID`. */
export const shortName = ({ typeName }: Pick<DescMessage, 'typeName'>): string =>
  typeName.replace('neo.fs.v2.', '');

export const fieldName = (desc: DescField): string => `${shortName(desc.parent)}.${desc.name}`;

/** How well some bytes suit a schema. */
export interface Fit extends Dissection {
  schema: DescMessage;
  known: number;
  unknown: number;
  /** Known fields of a fixed length that have it. */
  anchors: number;
  /** Fields that the schema knows by number, but that cannot be what it says. */
  mismatches: string[];
}

function mismatchOf(bytes: Uint8Array, field: WireField, desc: DescField): string | undefined {
  const length = field.end - field.valueStart;
  if (desc.scalar === ScalarType.STRING && utf8Text(valueBytes(bytes, field)) === undefined)
    return 'is not UTF-8';
  const expected = desc.scalar === ScalarType.BYTES ? LENGTHS[fieldName(desc)] : undefined;
  if (expected === undefined || length === expected || length === 0) return undefined;
  return `has ${length} bytes where ${expected} belong`;
}

export function fitOf(bytes: Uint8Array, schema: DescMessage): Fit {
  const fit: Fit = { ...dissect(bytes, schema), schema, known: 0, unknown: 0, anchors: 0, mismatches: [] };
  walkKnown(fit.root, (field, parent) => {
    const desc = field.desc ?? parent.schema?.fields.find(({ number }) => number === field.number);
    if (!desc) {
      fit.unknown++;
      return;
    }
    const cutOff = fit.fault?.kind === 'truncated' && field.end === bytes.length;
    const mismatch = field.desc ? !cutOff && mismatchOf(bytes, field, desc) : 'has the wrong wire type';
    if (mismatch) fit.mismatches.push(`${fieldName(desc)} at offset ${field.start} ${mismatch}`);
    else fit.known++;
    if (!mismatch && LENGTHS[fieldName(desc)] === field.end - field.valueStart) fit.anchors++;
  });
  return fit;
}

/** Higher is better. A schema that explains more of the bytes wins, and any contradiction weighs heavily. */
export const scoreOf = ({ known, unknown, mismatches, fault }: Fit): number =>
  known - 3 * unknown - 5 * mismatches.length - (fault?.kind === 'malformed' ? 10 : 0);
