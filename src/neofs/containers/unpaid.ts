import { NeoFSError } from '../errors.ts';
import * as Status from '../status/names.ts';

/** The epoch that a node names when it refuses a write to an unpaid container. It has no status code for that. */
export function unpaidEpochIn(status: { code: number; nodeMessage?: string }): bigint | undefined {
  const digits = /container is unpaid since epoch (\d{1,20})/.exec(status.nodeMessage ?? '')?.[1];
  return status.code === Status.INTERNAL && digits ? BigInt(digits) : undefined;
}

/** Whether a node refused a write because the container's owner has failed to pay. */
export const isUnpaid = (error: unknown): error is NeoFSError =>
  error instanceof NeoFSError && unpaidEpochIn(error) !== undefined;

export const UNPAID = {
  title: 'The container is unpaid',
  meaning: 'Its owner’s balance ran out, so nothing in it can be changed, and its files will soon be erased.',
  advice: 'Download the files now. A deposit by the owner keeps them, if it arrives in time.',
};
