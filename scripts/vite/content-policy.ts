import { createHash } from 'node:crypto';

/**
 * The page's Content-Security-Policy. Only the build's own code runs. Endpoints are chosen after the build, by
 * `config.json` or by the person, so the policy cannot list them.
 */
export function contentPolicy(inlineScript: string): string {
  const hash = createHash('sha256').update(inlineScript).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'self' 'wasm-unsafe-eval' 'sha256-${hash}'`,
    "style-src 'self'",
    "img-src 'self' blob: data:",
    "media-src 'self' blob:",
    "frame-src 'self' blob: http: https:",
    // A browser's PDF viewer counts as a plug-in.
    'object-src blob:',
    "manifest-src 'self'",
    "worker-src 'self'",
    "connect-src 'self' http: https: ws: wss:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
