import { momentOf } from '../../../neofs/network/epochs.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { useNetworkInfo } from '../../../shared/network/client.ts';
import { formatDate } from '../../../ui/format.ts';

/** When the open link ends, in words. Undefined for a link that has no token. */
export function useLinkEnd(): string | undefined {
  const clock = useNetworkInfo();
  const lastEpoch = useContainer().client.options.bearer?.body?.lifetime?.exp;
  return lastEpoch === undefined ? undefined : `Link ends about ${formatDate(momentOf(clock, lastEpoch))}`;
}
