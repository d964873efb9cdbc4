import { InputError } from '../../lib/input.ts';
import type { NewContainer } from '../../neofs/containers/write.ts';
import { hasStatus } from '../../neofs/errors.ts';
import * as Status from '../../neofs/status/names.ts';

/** An Inner Ring without `experimental.allow_ec` drops an erasure-coded container in silence, and no call reveals that setting. */
export function explainRefusal(error: unknown, { ecRules }: NewContainer['policy']): unknown {
  if (!ecRules?.length || !hasStatus(error, Status.CONTAINER_AWAIT_TIMEOUT)) return error;
  return new InputError(
    'The container did not appear, most likely because this network has erasure coding turned off. Choose copies instead, or ask its operator for experimental.allow_ec.',
    { cause: error },
  );
}
