import type { ReactNode } from 'react';
import { gatewayBase, type GatewayKind } from '../../lib/gateway-urls.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';
import { Field, Input } from '../../ui/field.tsx';
import { Section } from '../../ui/page.tsx';
import { chosenGateways, GATEWAY_NAMES } from './gateways.ts';

export default function GatewaySetting(): ReactNode {
  const chosen = useStore(chosenGateways);
  return (
    <Section
      title="Outside gateways"
      description="An object’s page gives its links on these, for curl and other programs. This page never calls them."
    >
      <div className="grid max-w-2xl gap-3 sm:grid-cols-2">
        {(Object.keys(GATEWAY_NAMES) as GatewayKind[]).map((kind) => (
          <Field
            key={kind}
            label={GATEWAY_NAMES[kind]}
            error={chosen[kind].trim() && !gatewayBase(chosen[kind]) && 'Give an http:// or https:// URL.'}
          >
            <Input
              inputMode="url"
              placeholder={getConfig()[kind] ?? 'https://'}
              value={chosen[kind]}
              onValue={(value) => chosenGateways.set({ ...chosen, [kind]: value })}
            />
          </Field>
        ))}
      </div>
    </Section>
  );
}
