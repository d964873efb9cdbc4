import type { IncomingMessage, ServerResponse } from 'node:http';
import { cleanPasted } from '../../src/lib/input.ts';
import { StartupError } from '../startup-error.ts';
import { isOwnHost, reasonToRefuse, refuse } from './guard.ts';

/** A site can make up origins without end, so only this many are reported. */
const MAX_REPORTED = 100;

const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, POST',
  'access-control-allow-headers': 'content-type, x-grpc-web, x-user-agent, grpc-timeout',
  'access-control-allow-private-network': 'true',
  'access-control-max-age': '600',
};

function originOf(text: string): string | undefined {
  const isWebAddress = /^https?:\/\/[^*]+$/i.test(text) && URL.canParse(text);
  return isWebAddress ? new URL(text).origin : undefined;
}

/** The origin of a page's address, as a browser would send it. */
export function parseAllowedOrigin(pasted: string): string {
  const origin = originOf(cleanPasted(pasted));
  if (origin) return origin;
  throw new StartupError(
    `--allow-origin takes the address of one page, such as http://localhost:5173, not “${pasted}”.`,
  );
}

/** Decides what pages of other origins may do here, and reports each refused origin once. */
export class OtherOrigins {
  readonly #reported = new Set<string>();

  constructor(
    private readonly allowed: readonly string[] = [],
    private readonly onRefused?: (origin: string) => void,
  ) {}

  /** Why a request is refused, if it is. `shared` says whether it asks for something that allowed pages may use. */
  reasonToRefuse(request: IncomingMessage, shared: boolean): string | undefined {
    const reason = reasonToRefuse(request);
    if (!reason || !isOwnHost(request)) return reason;
    if (this.isAllowed(request)) return shared ? undefined : reason;
    this.report(request.headers.origin ?? '');
    return reason;
  }

  /** Whether the request comes from a page that `--allow-origin` names. */
  isAllowed({ headers }: IncomingMessage): boolean {
    return this.allowed.includes(headers.origin ?? '');
  }

  /** Lets an allowed page read the response. Returns false for a refusal or a preflight, which is now answered. */
  admit(request: IncomingMessage, response: ServerResponse, shared: boolean): boolean {
    const reason = this.reasonToRefuse(request, shared);
    if (reason) refuse(response, 403, reason);
    if (reason || !this.isAllowed(request)) return !reason;
    response.setHeader('access-control-allow-origin', request.headers.origin as string);
    response.setHeader('access-control-expose-headers', 'grpc-status, grpc-message');
    response.setHeader('vary', 'origin');
    if (request.method === 'OPTIONS') response.writeHead(204, PREFLIGHT_HEADERS).end();
    return !response.writableEnded;
  }

  /** The report is a flag to paste into a shell, so text that is not a plain origin is dropped. */
  report(origin: string): void {
    if (!/^https?:\/\/[\w.:[\]-]{1,260}$/.test(origin) || originOf(origin) !== origin) return;
    if (this.#reported.has(origin) || this.#reported.size >= MAX_REPORTED) return;
    this.#reported.add(origin);
    this.onRefused?.(origin);
  }
}
