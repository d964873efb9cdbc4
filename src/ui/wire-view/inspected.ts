import type { DescMessage } from '@bufbuild/protobuf';
import { departuresOf } from '../../inspect/wire/departures.ts';
import { dissect, type Dissection, type WireField } from '../../inspect/wire/dissect.ts';
import type { Alterations } from '../../inspect/wire/signed.ts';

export interface MessageSource extends Alterations {
  bytes: Uint8Array;
  /** Without one, the fields are drawn by number. */
  schema?: DescMessage;
}

/** A message taken apart once, for all of its views. */
export interface Inspected extends Dissection, MessageSource {
  departures: Map<WireField, string[]>;
}

export function inspect(source: MessageSource): Inspected {
  const dissection = dissect(source.bytes, source.schema);
  const departures = source.schema ? departuresOf(dissection) : new Map<WireField, string[]>();
  return { ...source, ...dissection, departures };
}
