/* The part of a service worker's global scope that the site's worker uses. */

export interface FetchEvent {
  request: Request;
  clientId: string;
  /** The page or worker that this request will start. */
  resultingClientId?: string;
  respondWith(response: Promise<Response>): void;
}

export interface WindowClient extends Pick<MessagePort, 'postMessage'> {
  url: string;
  visibilityState: DocumentVisibilityState;
}

export const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: { matchAll(options: object): Promise<WindowClient[]> };
  skipWaiting(): Promise<void>;
  oninstall(): void;
  onfetch(event: FetchEvent): void;
};
