import type { JsonObject, JsonValue } from '@bufbuild/protobuf';
import * as v from 'valibot';
import { closedObject } from '../../lib/shape-mistakes.ts';
import { isJsonObject } from '../formats/formats.ts';
import { SPOIL_NAMES } from './spoils.ts';

const Text = v.optional(v.string());
const Digits = v.optional(v.union([v.string(), v.number()]));

/** A request as a person writes it, in the console or in a collection. Only `method` is needed. */
export const CallSpecSchema = closedObject({
  /** Such as `ObjectService/Head`. */
  method: v.string(),
  /** In readable JSON. Signatures, hashes and IDs that are left out are computed. */
  body: v.optional(v.custom<JsonObject>((json) => isJsonObject(json as JsonValue))),
  /** Sends the body as written, computing nothing. */
  exact: v.optional(v.boolean()),
  /** For Put and Replicate: `text:…`, `hex:…` or Base64. */
  payload: Text,
  /** `other` is one second key for a whole run; `stranger` is new for each request. */
  key: v.optional(v.picklist(['account', 'other', 'stranger'])),
  scheme: v.optional(v.picklist([0, 1, 2])),
  /** Announced in the meta header: `2.18`, or `none`. */
  version: Text,
  ttl: Digits,
  epoch: Digits,
  magic: Digits,
  xHeaders: v.optional(v.array(closedObject({ key: v.string(), value: v.string() }))),
  /**
   * `none`; `v1` or `v2` for a token that the key issues to itself; or a token. Unset, a wallet's is used if there is one.
   * `own` is the wallet's, or else one that the key issues to itself. `node` is issued to a key that the node makes and holds.
   */
  session: Text,
  bearer: Text,
  spoil: v.optional(v.array(v.picklist(SPOIL_NAMES))),
});

/** A request in the form that the console and its collections use. */
export type CallSpec = v.InferOutput<typeof CallSpecSchema>;

export const SESSION_KEYWORDS = ['none', 'own', 'node', 'v1', 'v2'];
const TOKEN_KEY = /^session_?token(_?v[12])?$/i;
const isVariable = (text: string): boolean => /^\{\{[^{}]+\}\}$/.test(text);

function withoutTokenKeys(json: JsonValue): JsonValue {
  if (Array.isArray(json)) return json.map(withoutTokenKeys);
  if (!isJsonObject(json)) return json;
  const kept = Object.entries(json).filter(([key]) => !TOKEN_KEY.test(key));
  return Object.fromEntries(kept.map(([key, value]) => [key, withoutTokenKeys(value)]));
}

/** Replaces each token with a variable, so that the call fails until it is given one again. */
export function specWithoutTokens(spec: CallSpec): CallSpec {
  const { session, bearer, body } = spec;
  return {
    ...spec,
    body: body && (withoutTokenKeys(body) as JsonObject),
    session: !session || SESSION_KEYWORDS.includes(session) || isVariable(session) ? session : '{{session}}',
    bearer: !bearer || isVariable(bearer) ? bearer : '{{bearer}}',
  };
}
