import { hashText } from '../../chain/stack.ts';
import { cleanPasted, InputError } from '../../lib/input.ts';
import { scriptHashOf } from '../../neofs/messages/ids.ts';

const MAX_ENDPOINTS = 32;
const MAX_URL_LENGTH = 2000;
const LOCAL_HOST = /^(localhost|[\d.]+|\[.*\])(:\d+)?(\/|$)/i;

/** An http(s) address as typed or pasted. With no scheme, a host name gets https and a local or numeric one http. */
export function parseHttpUrl(typed: string, what: 'endpoint' | 'chain'): string {
  const text = cleanPasted(typed);
  if (text.length > MAX_URL_LENGTH)
    throw new InputError(`An address has at most ${MAX_URL_LENGTH} characters.`);
  if (/^(grpcs?:|\/(dns[46]?|ip[46])\/)/i.test(text)) {
    throw new InputError(
      `${text} is a node’s bare gRPC address, which a browser cannot use. Give the http(s) address of a grpc-web proxy, or start neofs-explorer with --node and that address.`,
    );
  }
  const full = /^[a-z][\w+.-]*:(?!\d+(\/|$))/i.test(text)
    ? text
    : `${LOCAL_HOST.test(text) ? 'http' : 'https'}://${text}`;
  const url = !/\s|^\//.test(text) && URL.canParse(full) ? new URL(full) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new InputError(`“${text}” is not an http(s) address, such as https://${what}.example.org:8443.`);
  if (url.username || url.password) throw new InputError('An address cannot hold a user name or password.');
  if (url.hash || (url.search && what === 'endpoint'))
    throw new InputError(`${text} must end before its “?” or “#”.`);
  return url.href.replace(/\/+$/, '');
}

/** Endpoints are separated by line breaks, spaces, commas or semicolons. */
export function parseEndpoints(text: string): string[] {
  const entries = text.split(/[\s,;]+/).filter(cleanPasted);
  if (entries.length === 0) throw new InputError('Give at least one endpoint.');
  if (entries.length > MAX_ENDPOINTS)
    throw new InputError(`A profile has at most ${MAX_ENDPOINTS} endpoints.`);
  return [...new Set(entries.map((entry) => parseHttpUrl(entry, 'endpoint')))];
}

/** Reads a script hash or an address, and returns the script hash as `0x…`. */
export function parseContract(typed: string): string {
  const text = cleanPasted(typed);
  const digits = /^(?:0x)?([0-9a-f]{40})$/i.exec(text)?.[1];
  if (digits) return `0x${digits.toLowerCase()}`;
  if (text.startsWith('N')) return hashText(scriptHashOf(text));
  throw new InputError(
    'A contract is named by a script hash of 40 hex digits, or by an address that starts with N.',
  );
}
