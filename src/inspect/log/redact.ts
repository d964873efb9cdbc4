import type { DescMessage } from '@bufbuild/protobuf';
import { fieldPrefix } from '../../neofs/messages/encoding.ts';
import { dissect, type WireField, type WireMessage } from '../wire/dissect.ts';
import { shortName } from '../wire/fit.ts';
import { methodNamed } from '../wire/methods.ts';
import type { LoggedCall, LoggedStream } from './call-log.ts';
import { type Direction, type KeptMessage, lengthOf, mapLogged, piecesOf } from './logged.ts';

export const TOKEN_TYPES = ['acl.BearerToken', 'session.SessionToken', 'session.SessionTokenV2'];

const isToken = ({ desc }: WireField): boolean =>
  desc?.message !== undefined && TOKEN_TYPES.includes(shortName(desc.message));

/** Removes token fields, and nested bytes that do not parse and could hide one. The rest is unchanged. */
function cutTokens(kept: KeptMessage, schema: DescMessage): (Uint8Array | number)[] {
  const rebuilt = ({ fields }: WireMessage): (Uint8Array | number)[] =>
    fields.flatMap((field) => {
      if (isToken(field)) return [];
      if (!field.desc?.message) return piecesOf(kept, field);
      const value = field.message ? rebuilt(field.message) : [];
      const unchanged = lengthOf(value) === field.end - field.valueStart;
      return unchanged ? piecesOf(kept, field) : [fieldPrefix(field.number, lengthOf(value)), ...value];
    });
  return rebuilt(dissect(kept.bytes, schema).root);
}

/** The call without any session or bearer token, in headers and in objects alike: whoever holds one can use it. */
export async function withoutTokens(call: LoggedCall): Promise<LoggedCall> {
  const { input, output } = methodNamed(call.method);
  let { tokensRemoved } = call;
  async function cleaned(direction: Direction, schema: DescMessage): Promise<LoggedStream> {
    const messages = await mapLogged(call[direction], (message) => {
      const pieces = cutTokens(message, schema);
      if (lengthOf(pieces) !== message.bytes.length) tokensRemoved = true;
      return pieces;
    });
    return { ...call[direction], messages };
  }
  const requests = await cleaned('requests', input);
  const replies = await cleaned('replies', output);
  return { ...call, requests, replies, tokensRemoved };
}
