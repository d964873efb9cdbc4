const ACTIVATION_MS = 15_000;

let registering: Promise<ServiceWorkerRegistration> | undefined;

async function activated(registration: ServiceWorkerRegistration): Promise<ServiceWorker | undefined> {
  const worker = registration.active ?? registration.waiting ?? registration.installing;
  if (!worker) return undefined;
  await new Promise<void>((resolve) => {
    const look = (): void => {
      if (worker.state === 'activated' || worker.state === 'redundant') resolve();
    };
    worker.addEventListener('statechange', look);
    setTimeout(resolve, ACTIVATION_MS);
    look();
  });
  return worker.state === 'activated' ? worker : undefined;
}

/** The app's service worker, registered when it is first needed. Undefined where the browser will not run one. */
export async function serviceWorkerAt(basePath: string): Promise<ServiceWorker | undefined> {
  try {
    registering ??= navigator.serviceWorker.register(`${basePath}/service-worker.js`);
    const worker = await activated(await registering);
    if (worker) return worker;
  } catch {
    // A private window, a blocked site, or no connection just now: the caller falls back, and the next one tries again.
  }
  registering = undefined;
  return undefined;
}
