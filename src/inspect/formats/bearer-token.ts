import { toBase64, toBase64Url } from '../../lib/bytes.ts';
import { cleanPasted, InputError, tryOrUndefined } from '../../lib/input.ts';
import { decodeBearer, encodeBearer, impersonates } from '../../neofs/compat/frostfs-bearer.ts';
import { type BearerToken, BearerTokenSchema } from '../../neofs/gen/acl/types_pb.ts';
import { checkInputSize, type Input, readForm, readMessage, textOf } from './formats.ts';

export const MAX_BEARER_BYTES = 1024 * 1024;

/** What goes after `#bearer=` in a link. */
export const bearerFragment = (token: BearerToken): string => toBase64Url(encodeBearer(token));

/** The ways in which the HTTP and REST gateways take a token. */
export function gatewayForms(token: BearerToken): Record<'authorization' | 'restHeader' | 'cookie', string> {
  const base64 = toBase64(encodeBearer(token));
  return {
    authorization: `Authorization: Bearer ${base64}`,
    restHeader: `NeoFS-Bearer-Token: ${base64}`,
    cookie: `Cookie: Bearer=${base64}`,
  };
}

const IN_LINK = /[#&]bearer=([\w-]*)/;

function unwrapped(input: Input): Input {
  const given = textOf(input);
  if (given === undefined || given.startsWith('{')) return input;
  const text = cleanPasted(given);
  const inner = IN_LINK.exec(text)?.[1];
  if (inner === undefined && /^https?:\/\//i.test(text))
    throw new InputError('This link carries no token: it has no #bearer= part.');
  return inner ?? text;
}

function asImpersonation(input: Input): BearerToken | undefined {
  const form = readForm(input);
  const token = form.form === 'json' ? undefined : tryOrUndefined(() => decodeBearer(form.bytes));
  return token && tryOrUndefined(() => impersonates(token)) ? token : undefined;
}

/** Reads a token from neofs-cli's binary or JSON, from Base64 or hex, from a gateway's header or cookie, or from a link. */
export function readBearer(input: Input): BearerToken {
  checkInputSize(input.length, MAX_BEARER_BYTES);
  const inner = unwrapped(input);
  const token = asImpersonation(inner) ?? readMessage(BearerTokenSchema, inner, 'a bearer token');
  if (!token.body?.lifetime) throw new InputError('This is not a bearer token: it has no lifetime.');
  return token;
}
