import { fromBase64Url } from '../../lib/bytes.ts';
import { InputError, tryOrUndefined } from '../../lib/input.ts';
import { CutShortError } from '../../links/cut-short.ts';
import { decodeBearer } from '../../neofs/compat/frostfs-bearer.ts';
import type { BearerToken } from '../../neofs/gen/acl/types_pb.ts';
import { refText } from '../../neofs/messages/ids.ts';

const MAX_TOKEN_CHARACTERS = 200_000;

/** Reads what follows `#bearer=`. */
export function readLinkToken(text: string, containerId: string): BearerToken {
  const token = tryOrUndefined(() => decodeBearer(fromBase64Url(text.slice(0, MAX_TOKEN_CHARACTERS).trim())));
  // A token that was cut between two fields still decodes.
  if (!token?.body || !token.signature) throw new CutShortError();
  const named = refText(token.body.eaclTable?.containerId);
  if (named && named !== containerId) throw new InputError('This link is for another container.');
  return token;
}
