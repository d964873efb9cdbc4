import { QueryClientProvider } from '@tanstack/react-query';
import { ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Router } from 'wouter';
import type { Extension } from '../shared/shell/extension.ts';
import { BASE_PATH } from '../shared/shell/location.ts';
import { queryClient } from '../shared/shell/query-client.ts';
import { ExtensionsContext } from '../shared/shell/slot-views.tsx';
import { EmptyState } from '../ui/notice.tsx';
import { Toaster } from '../ui/toast.tsx';
import { Routes } from './routes.tsx';

const extensions = Object.values(
  import.meta.glob<Extension>('../features/*/extension.ts', { eager: true, import: 'default' }),
);

export function App(): ReactNode {
  if (!crypto.subtle) {
    return (
      <main>
        <EmptyState icon={ShieldAlert} title="This page needs HTTPS">
          It signs and verifies in the browser, which browsers allow only over HTTPS or on localhost.
        </EmptyState>
      </main>
    );
  }
  return (
    <QueryClientProvider client={queryClient}>
      <ExtensionsContext value={extensions}>
        <Router base={BASE_PATH}>
          <Routes />
          <Toaster />
        </Router>
      </ExtensionsContext>
    </QueryClientProvider>
  );
}
