import * as v from 'valibot';
import { persistedStore } from '../../lib/store.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { useStore } from '../../shared/shell/use-store.ts';

export const GATEWAY_NAMES = { restGateway: 'REST gateway', httpGateway: 'HTTP gateway' };
export type GatewayKind = keyof typeof GATEWAY_NAMES;

const Chosen = v.object({ restGateway: v.string(), httpGateway: v.string() });
export const chosenGateways = persistedStore('gateways', 1, { restGateway: '', httpGateway: '' }, (stored) =>
  v.parse(Chosen, stored),
);

export const isGatewayUrl = (text: string): boolean =>
  /^https?:\/\/[^\s?#]+$/i.test(text.trim()) && URL.canParse(text.trim());

/** The person's own choice goes before the deployment's. */
export function useGateway(kind: GatewayKind): string | undefined {
  const chosen = useStore(chosenGateways)[kind];
  return isGatewayUrl(chosen) ? chosen.trim().replace(/\/+$/, '') : getConfig()[kind];
}
