import { QueryClient } from '@tanstack/react-query';
import { isTransient } from '../../neofs/errors.ts';

/** `networkMode: always`, because a node on this machine answers even when the browser is offline. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      networkMode: 'always',
      staleTime: 15_000,
      refetchOnWindowFocus: false,
      // Results hold byte arrays and bigints, which structural sharing cannot compare.
      structuralSharing: false,
      retry: (failures, error) => failures < 1 && isTransient(error),
    },
    mutations: { networkMode: 'always' },
  },
});
