import { toBase64 } from '../../lib/bytes.ts';
import { InputError } from '../../lib/input.ts';
import { BearerTokenSchema } from '../../neofs/gen/acl/types_pb.ts';
import { SessionTokenSchema, SessionTokenV2Schema } from '../../neofs/gen/session/types_pb.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { encodeToken } from '../../neofs/tokens/session.ts';
import { checkInputSize, type Input, readMessage, toCliJson } from './formats.ts';

/** Far above the longest delegation chain that a node accepts, even written as UTF-16 JSON. */
export const MAX_TOKEN_BYTES = 1024 * 1024;

export type TokenForm = 'binary' | 'json' | 'base64';

/** Reads a session token of either version from binary, neofs-cli's JSON, Base64 or hex. */
export function readSessionToken(input: Input): AnySessionToken {
  checkInputSize(input.length, MAX_TOKEN_BYTES);
  const schemas = [SessionTokenV2Schema, SessionTokenSchema, BearerTokenSchema];
  const token = readMessage(schemas, input, 'a session token');
  if (token.$typeName === 'neo.fs.v2.acl.BearerToken')
    throw new InputError('This is a bearer token, not a session token.');
  if (!token.body) throw new InputError('This is not a session token: it has no body.');
  return token;
}

export function writeSessionToken(token: AnySessionToken, form: TokenForm): string | Uint8Array {
  if (form === 'json')
    return isSessionV2(token) ? toCliJson(SessionTokenV2Schema, token) : toCliJson(SessionTokenSchema, token);
  return form === 'base64' ? toBase64(encodeToken(token)) : encodeToken(token);
}
