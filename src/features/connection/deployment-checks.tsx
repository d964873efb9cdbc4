import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { utf8 } from '../../lib/bytes.ts';
import { messageOf } from '../../neofs/errors.ts';
import { SiteFrame } from '../../shared/container/site-frame.tsx';
import { type Config, getConfig } from '../../shared/shell/config.ts';
import { StatusBadge } from '../../ui/notice.tsx';
import { Section } from '../../ui/page.tsx';

const VERDICTS = {
  checking: ['Checking', 'neutral'],
  works: ['Works', 'ok'],
  unset: ['Not set', 'neutral'],
  doubtful: ['Check it', 'warn'],
  fails: ['Fails', 'danger'],
} as const;

interface RowProps {
  name: string;
  address?: string;
  verdict: keyof typeof VERDICTS;
  children?: ReactNode;
}

function Row({ name, address, verdict, children }: RowProps): ReactNode {
  const [label, tone] = VERDICTS[verdict];
  return (
    <li className="space-y-1 px-3 py-2.5 wrap-anywhere">
      <div className="flex items-start gap-2">
        <p className="mr-auto min-w-0">
          <span className="mr-2 font-medium">{name}</span>
          <span className="font-mono text-xs text-muted">{address}</span>
        </p>
        <StatusBadge tone={tone}>{label}</StatusBadge>
      </div>
      {children}
    </li>
  );
}

function FileCheck({ problem, unknownKeys, endpoints }: Config): ReactNode {
  const sentences = problem ? [problem] : (unknownKeys ?? []);
  const verdict = problem ? 'fails' : unknownKeys ? 'doubtful' : endpoints.length > 0 ? 'works' : 'unset';
  return (
    <Row name="config.json" verdict={verdict}>
      {sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
    </Row>
  );
}

const OWN_ORIGIN =
  'The siteOrigin is this page’s own origin, which holds the keys. Give it a host of its own.';

/** Runs an empty page as a stored site. It works if that page is asked for. */
function SiteCheck({ siteOrigin }: Config): ReactNode {
  const [tried, setTried] = useState<{ problem?: string }>();
  const name = 'Stored sites';
  if (!siteOrigin) {
    return (
      <Row name={name} verdict="unset">
        <p className="text-muted">Without a siteOrigin, stored pages do not run.</p>
      </Row>
    );
  }
  const outcome = new URL(siteOrigin).origin === location.origin ? { problem: OWN_ORIGIN } : tried;
  const verdict = !outcome ? 'checking' : outcome.problem ? 'fails' : 'works';
  return (
    <Row name={name} address={siteOrigin} verdict={verdict}>
      {outcome?.problem && <p>{outcome.problem}</p>}
      {!outcome && (
        <div hidden>
          <SiteFrame
            title="Check of the site origin"
            site="deployment check"
            className=""
            read={async () => {
              setTried({});
              return { type: 'text/html', bytes: utf8('') };
            }}
            onFailure={(problem) => setTried({ problem })}
          />
        </div>
      )}
    </Row>
  );
}

/** Offers a pairing as a sign-in would, which tries the project ID too, and withdraws it. */
async function tryRelay(relay: NonNullable<Config['walletConnect']>): Promise<true> {
  const { pairWallet } = await import('../../wallet/walletconnect/dapp.ts');
  const offer = new AbortController();
  const { wallet } = await pairWallet(relay, 'private', offer.signal);
  offer.abort();
  await wallet.catch(() => {});
  return true;
}

function RelayCheck({ walletConnect: relay }: Config): ReactNode {
  const { data, error } = useQuery({
    queryKey: ['relay-check', relay],
    queryFn: () => relay && tryRelay(relay),
    enabled: relay !== undefined,
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });
  const verdict = !relay ? 'unset' : error ? 'fails' : data ? 'works' : 'checking';
  return (
    <Row name="WalletConnect" address={relay?.relayUrl} verdict={verdict}>
      {error && <p>{messageOf(error)}</p>}
      {(!relay || relay.projectId === 'local') && (
        <p className="text-muted">
          Neon needs the public relay: --walletconnect-project ID, or walletConnect in config.json.
        </p>
      )}
    </Row>
  );
}

export function DeploymentChecks(): ReactNode {
  const config = getConfig();
  return (
    <Section title="Deployment" description="What the server of this page sets, tried from this browser.">
      <ul aria-label="Deployment" className="card divide-y">
        <FileCheck {...config} />
        <SiteCheck {...config} />
        <RelayCheck {...config} />
      </ul>
    </Section>
  );
}
