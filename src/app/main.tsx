import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { isSiteOrigin } from '../lib/site-messages.ts';
import { shareWritesBetweenTabs } from '../shared/container/writes.ts';
import { loadConfig } from '../shared/shell/config.ts';
import { keepFocus } from '../ui/focus.ts';
import { App } from './app.tsx';
import { limitFrames } from './frame-policy.ts';
import { followTheme } from './theme-menu.tsx';
import '../ui/styles.css';

/** Only an address that may be a shared link waits for the code that mends one. */
async function mendLink(): Promise<void> {
  if (/[%#]|\/(s|get|upload|shared)\//.test(location.href))
    await import('./mend-location.ts').then(({ mendLocation }) => mendLocation(), reportError);
}

followTheme();
addEventListener('hashchange', () => void mendLink());
void Promise.all([loadConfig(), mendLink()]).then(([config]) => {
  const root = document.getElementById('root') as HTMLElement;
  // Stored code runs on that origin, and could read any key that was kept there.
  if (isSiteOrigin(location.origin, config)) {
    root.textContent =
      'This address is for stored sites. NeoFS Explorer itself must be opened on another origin.';
    return;
  }
  limitFrames(config);
  shareWritesBetweenTabs();
  keepFocus();
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
});
