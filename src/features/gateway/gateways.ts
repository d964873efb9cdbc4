import * as v from 'valibot';
import { gatewayBase, type GatewayKind } from '../../lib/gateway-urls.ts';
import { persistedStore } from '../../lib/store.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';

export const GATEWAY_NAMES = { restGateway: 'REST gateway', httpGateway: 'HTTP gateway' };

const Chosen = v.object({ restGateway: v.string(), httpGateway: v.string() });
export const chosenGateways = persistedStore('gateways', 1, { restGateway: '', httpGateway: '' }, (stored) =>
  v.parse(Chosen, stored),
);

/** The person's own choice goes before the deployment's. */
export function useGateway(kind: GatewayKind): string | undefined {
  return gatewayBase(useStore(chosenGateways)[kind]) ?? getConfig()[kind];
}
