import { isUnpaid } from '../../neofs/containers/unpaid.ts';
import {
  CallError,
  hasStatus,
  isMissing,
  isRemoved,
  isTransient,
  messageOf,
  TransportError,
  VerificationError,
} from '../../neofs/errors.ts';
import { ACCESS_DENIED, TOKEN_EXPIRED } from '../../neofs/status/names.ts';

/** A failure, for someone who only opened a link and can do nothing about nodes or rules. */
export function guestWords(error: unknown): string {
  if (!(error instanceof CallError)) return messageOf(error);
  if (isRemoved(error)) return 'This file was deleted.';
  if (isMissing(error)) return 'This file cannot be reached just now, or may have been removed.';
  if (error instanceof TransportError || isTransient(error)) return 'The storage cannot be reached just now.';
  if (error instanceof VerificationError) return 'What came back was damaged, so it was not used.';
  if (isUnpaid(error)) return 'The owner’s storage is not paid for. Tell whoever sent you the link.';
  if (hasStatus(error, ACCESS_DENIED, TOKEN_EXPIRED))
    return 'This link does not allow that, or has expired. Ask its sender for a new one.';
  return 'That did not work. If it happens again, tell whoever sent you the link.';
}
