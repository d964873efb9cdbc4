import { chromiumOnPath, headlessShellOnPath } from '../../scripts/test-programs.js';

/** This list replaces Playwright's own. */
const UNWANTED = [
  // Pages of the address bar, which would cost every test a process and over a second.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  // Background traffic.
  'AimEnabled',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // Playwright counts on these being off.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'PaintHolding',
];

export const launchOptions = {
  executablePath: chromiumOnPath(),
  args: [
    // No name but this machine's resolves, so nothing can leave it.
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost, EXCLUDE *.localhost',
    '--no-proxy-server',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-domain-reliability',
    '--no-pings',
    '--disable-gpu',
    `--disable-features=${UNWANTED.join()}`,
  ],
};

/** The same engine without a browser's windows, tabs and services, which costs a test much less. */
export const headlessShell = {
  executablePath: headlessShellOnPath() ?? chromiumOnPath(),
  args: [
    ...launchOptions.args,
    // Behind a test's own certificate, a service worker starts only where the whole browser accepts it.
    '--ignore-certificate-errors',
    // Two processes fewer to pass each frame and each request through.
    '--in-process-gpu',
    '--enable-features=NetworkServiceInProcess2',
  ],
};
