import type { Collection } from '../../../conformance/collections/collection.ts';
import { comparisonsIn, describeComparison } from '../../../conformance/collections/comparisons.ts';
import type { Expectation } from '../../../conformance/collections/expect.ts';
import { formatCount } from '../../../ui/format.ts';

export function describeExpectation({ status, grpcStatus, message, fields = {} }: Expectation = {}): string {
  return [
    (status !== undefined || !grpcStatus) && `status ${status ?? 0}`,
    grpcStatus !== undefined && `gRPC status ${grpcStatus}`,
    message && `a message with “${message}”`,
    ...Object.entries(fields).flatMap(([path, wanted]) =>
      comparisonsIn(wanted).map(([name, value]) => `${path} to ${describeComparison(name, value)}`),
    ),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Such as “1 container and 2 objects”; empty when there are no needs. */
export function describeNeeds({ needs = {} }: Collection): string {
  const nouns = { container: 'container', object: 'object', bearer: 'bearer token' };
  const counts = Object.entries(nouns).flatMap(([kind, noun]) => {
    const count = Object.values(needs).filter((need) => need.kind === kind).length;
    return count > 0 ? formatCount(count, noun) : [];
  });
  return new Intl.ListFormat('en-GB').format(counts);
}
