import { useNetworkKey, useScope } from '../../../shared/network/client.ts';

/** Identifies the network and account. Unlike `useScope`, it stays the same across a reconnect. */
export const useScopeKey = (): string => `${useNetworkKey()}/${useScope()[1]}`;
