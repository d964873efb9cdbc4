import { statusOf } from '../../neofs/crypto/envelope.ts';
import { denialReason, NeoFSError } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';
import type { LoggedCall } from './call-log.ts';
import { decodeWhole } from './logged.ts';

/** The status of a call's last reply, with its message and details. Undefined where no reply came. */
export function statusOfCall(call: LoggedCall): NeoFSError | undefined {
  if (call.status === undefined) return undefined;
  const reply = call.status === Status.OK ? undefined : decodeWhole(call, 'replies', -1);
  const sent = reply && statusOf(reply);
  const message = sent?.message ?? (call.status === Status.OK ? '' : (call.message ?? ''));
  const status = new NeoFSError({ code: call.status, message, details: sent?.details });
  return Object.assign(status, { flavour: call.frostfs ? 'frostfs' : 'neofs', callId: call.id });
}

/** Why a logged call was denied, in the node's words. Empty for any other call. */
export function reasonOfDenial(call: LoggedCall): string {
  const status = call.status === Status.ACCESS_DENIED && statusOfCall(call);
  return status ? denialReason(status) : '';
}

/** All that the node said of a failure. */
export const failureText = (call: LoggedCall): string =>
  [call.message, reasonOfDenial(call)].filter(Boolean).join(': ');
