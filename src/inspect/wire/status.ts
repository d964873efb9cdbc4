import { NeoFSError } from '../../neofs/errors.ts';
import { StatusSchema } from '../../neofs/gen/status/types_pb.ts';
import type { WireMessage } from './dissect.ts';
import { decodedAs } from './values.ts';

/** The status that a message is, if it is one. */
export function statusIn(bytes: Uint8Array, message: WireMessage | undefined): NeoFSError | undefined {
  const status =
    message?.schema?.typeName === StatusSchema.typeName && decodedAs(StatusSchema, bytes, message);
  // A FrostFS message is read with a copy of the schema.
  const flavour = message?.schema === StatusSchema ? 'neofs' : 'frostfs';
  return status ? Object.assign(new NeoFSError(status), { flavour }) : undefined;
}
