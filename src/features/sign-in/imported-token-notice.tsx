import type { ReactNode } from 'react';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { formatDuration, shortId } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import type { SavedImport } from '../../wallet/saved-account.ts';
import { expiredImports, hasRunOut } from '../../wallet/sessions/imported-token.ts';
import { decodeToken } from '../../wallet/sessions/saved-token.ts';
import { LEAST_WARNING_SECONDS, useUnixNow } from './clock.ts';

export default function ImportedTokenNotice({ saved }: { saved: SavedImport }): ReactNode {
  useStore(expiredImports);
  const now = useUnixNow();
  const { epoch, epochSeconds } = useNetworkInfo();
  const end = Number(decodeToken(saved.token).body?.lifetime?.exp ?? 0);
  // A v1 token lasts to the end of an epoch, and nothing tells how far the current one has run.
  const inEpochs = saved.token.format === 1;
  const secondsLeft = inEpochs ? (end + 1 - Number(epoch)) * epochSeconds : end - now;
  const endsSoon = secondsLeft <= LEAST_WARNING_SECONDS + (inEpochs ? epochSeconds : 0);
  const ended = hasRunOut(saved) || (inEpochs ? end < epoch : secondsLeft <= 0);
  const issuer = shortId(saved.address);
  if (!ended && !endsSoon) {
    return (
      <Notice banner>
        You act for {issuer} under an imported token. What you upload belongs to the page’s key.
      </Notice>
    );
  }
  return (
    <Notice banner tone="warn" action={{ label: 'Import a new token', href: '/tools/tokens' }}>
      {ended
        ? `The imported token of ${issuer} has run out. Uploads, changes and private files wait for a new one.`
        : `You act for ${issuer} under an imported token that runs out within ${formatDuration(secondsLeft)}.`}
    </Notice>
  );
}
