import { isUnpaid, UNPAID } from '../neofs/containers/unpaid.ts';

/** Puts the cause and the remedy into an unpaid container's error, which keeps its class and fields. Others pass unchanged. */
export function explainUnpaid(call: string, error: unknown): unknown {
  if (isUnpaid(error))
    error.message = `${call}: ${UNPAID.title}. ${UNPAID.meaning} ${UNPAID.advice} (${error.nodeMessage})`;
  return error;
}
