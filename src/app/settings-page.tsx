import type { ReactNode } from 'react';
import { version } from '../../package.json';
import { Slot } from '../shared/views/slots.tsx';
import { Page } from '../ui/page.tsx';

export default function SettingsPage(): ReactNode {
  return (
    <Page title="Settings" description="Kept in this browser.">
      <Slot name="settings.section" />
      <p className="text-xs text-muted">NeoFS Explorer {version}</p>
    </Page>
  );
}
