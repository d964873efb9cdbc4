import { fromBinary } from '@bufbuild/protobuf';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { SessionTokenSchema, SessionTokenV2Schema } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { destinationOf } from '../../neofs/tokens/destination.ts';
import { encodeToken } from '../../neofs/tokens/session.ts';
import type { SavedToken } from '../saved-account.ts';

const decoded = new WeakMap<Uint8Array, AnySessionToken>();

export const sessionFormatOf = (client: NeoFSClient): 1 | 2 => (client.capabilities.sessionV2 ? 2 : 1);

export function decodeToken({ format, bytes }: Pick<SavedToken, 'format' | 'bytes'>): AnySessionToken {
  const token =
    decoded.get(bytes) ??
    (format === 2 ? fromBinary(SessionTokenV2Schema, bytes) : fromBinary(SessionTokenSchema, bytes));
  decoded.set(bytes, token);
  return token;
}

export const savedTokenOf = (token: AnySessionToken, client: NeoFSClient): SavedToken => ({
  format: isSessionV2(token) ? 2 : 1,
  bytes: encodeToken(token),
  ...destinationOf(client.connection),
});
