/** Narrows the built Content-Security-Policy to the configured site origin, so a framed page can go to no other host. */
export function limitFrames(siteOrigin: string | undefined): void {
  const content = `frame-src 'self' blob: ${siteOrigin ? new URL(siteOrigin).origin : ''}`;
  document.head.append(
    Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content }),
  );
}
