import { type ReactNode, Suspense, useEffect, useState } from 'react';
import type { NodeProbe } from '../../neofs/network/connect.ts';
import { useChainQuery, useChainUrl } from '../../shared/network/chain.ts';
import { CheckButton } from '../../shared/network/check-button.tsx';
import { checkEndpoints, networkStore } from '../../shared/network/current-network.ts';
import { activeProfile, settingsStore } from '../../shared/network/profiles.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { ChainData } from '../../shared/views/chain-data.tsx';
import { Notice, StatusBadge } from '../../ui/notice.tsx';
import { Page, Section } from '../../ui/page.tsx';
import { Capabilities } from './capabilities.tsx';
import { DeploymentChecks } from './deployment-checks.tsx';
import { EndpointList } from './endpoint-list.tsx';
import { ProfileList } from './profile-list.tsx';
import SchemeSetting from './scheme-setting.tsx';

const RECHECK_MS = 15_000;

function ChainHealth(): ReactNode {
  const url = useChainUrl();
  const query = useChainQuery(['magic'], (chain) => chain.magic());
  return (
    <Section title="Chain">
      <ChainData query={query} what="Container names, used space, fees and past network maps">
        {(magic) => (
          <div className="card flex flex-wrap items-center gap-2 px-3 py-2.5">
            <span className="mr-auto font-mono text-xs font-medium wrap-anywhere">{url}</span>
            <span className="text-muted">Magic {String(magic)}</span>
            <StatusBadge tone="ok">Matches the node</StatusBadge>
          </div>
        )}
      </ChainData>
    </Section>
  );
}

export default function ConnectionPage(): ReactNode {
  const state = useStore(networkStore);
  const profile = activeProfile(useStore(settingsStore));
  // Changing an override reconnects. Keeping the last probe keeps its controls mounted, and so focused.
  const [held, setHeld] = useState<{ profileId?: string; probe: NodeProbe }>();
  if (state.established && state.established.probe !== held?.probe)
    setHeld({ profileId: state.profile?.id, probe: state.established.probe });
  useEffect(() => {
    const timer = setInterval(() => {
      if (!document.hidden) void checkEndpoints();
    }, RECHECK_MS);
    return () => clearInterval(timer);
  }, []);
  return (
    <Page title="Connection" description="The nodes that this page talks to. Kept in this browser.">
      <Section title="Endpoints" actions={<CheckButton>Check now</CheckButton>}>
        {profile.endpoints.length > 0 ? (
          <EndpointList {...state} />
        ) : (
          <Notice tone="warn">
            {getConfig().problem ?? 'This page came with no endpoint.'} Make a profile to give it one.
          </Notice>
        )}
      </Section>
      <Suspense>{state.established && <ChainHealth />}</Suspense>
      <DeploymentChecks />
      <ProfileList />
      <Capabilities profile={profile} probe={held?.profileId === profile.id ? held.probe : undefined} />
      <SchemeSetting />
    </Page>
  );
}
