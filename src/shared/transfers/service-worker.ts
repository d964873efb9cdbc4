import { BASE_PATH } from '../shell/location.ts';

export const serviceWorker = async (): Promise<ServiceWorker | undefined> =>
  (await import('../../downloads/service-worker/register.ts')).serviceWorkerAt(BASE_PATH);
