import { statusOf } from '../../neofs/crypto/envelope.ts';
import { denialReason } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';
import type { LoggedCall } from './call-log.ts';
import { decodeWhole } from './logged.ts';

/** Why a logged call was denied, in the node's words. Empty for any other call. */
export function reasonOfDenial(call: LoggedCall): string {
  if (call.status !== Status.ACCESS_DENIED) return '';
  const reply = decodeWhole(call, 'replies', -1);
  return denialReason((reply && statusOf(reply)) ?? { code: call.status });
}

/** All that the node said of a failure. */
export const failureText = (call: LoggedCall): string =>
  [call.message, reasonOfDenial(call)].filter(Boolean).join(': ');
