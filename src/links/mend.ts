import { decodePath } from '../lib/url-path.ts';

/** The routes whose path holds nothing but IDs. */
const ROUTE_OF_IDS = /^\/(s|get|upload|shared)\//;
/** A `#` that was percent-encoded, once or more, in front of what only a link's fragment holds. */
const ENCODED_HASH = /%(25)*23(?=(link|bearer)(=|%(25)*3D)[\w%-]{20}|folder(=|%(25)*3D)%(25)*2F)/i;
const ENCODED_WHOLE = /^(link|bearer|folder)%(25)*3D/i;
const MAX_ENCODINGS = 4;
/** What wrapping and quoting a line put into it. */
const LINE_BREAKS = /=\r?\n|[\s>\u00ad\u200b-\u200f\u2060]/g;
const SECRETS = new Map([
  ['link', /^[a-z0-9]*/i],
  ['bearer', /^[\w-]*/],
]);

function decodedWhile(text: string, pattern: RegExp, times = MAX_ENCODINGS): string {
  return times > 0 && pattern.test(text) ? decodedWhile(decodePath(text), pattern, times - 1) : text;
}

/** Only for text in which no percent sign, space or line break can be meant. */
const unwrapped = (text: string): string => decodedWhile(text, /%/).replace(LINE_BREAKS, '');

function mendedParameter(parameter: string): string {
  const [, name = '', value = ''] = /^(\w+)=(.*)/s.exec(unwrapped(parameter)) ?? [];
  const secret = SECRETS.get(name)?.exec(value);
  if (secret) return `${name}=${secret[0]}`;
  if (name !== 'title' && name !== 'folder') return parameter;
  // The page writes a space as `+` and encodes a question mark, so these were added.
  const kept = parameter.replace(/\?\w+=.*|(%0D)?%0A(%3E|%20)*/gis, '');
  return /^title=([.,;:!)\]]|%3E)*$/.test(kept) ? 'title=' : kept;
}

export interface MendedAddress {
  address: string;
  /** Its secret was in the part that browsers send to servers. */
  wasExposed: boolean;
}

/** Undoes what mail and chat programs do to a link's path, query and fragment. Any other address is left as it is. */
export function mendAddress(address: string): MendedAddress {
  const moved = ENCODED_HASH.exec(address.replace(/#.*/s, ''));
  const at = moved?.index ?? address.search(/#|$/);
  const tail = address.slice(at + (moved?.[0].length ?? 1));
  const fragment = decodedWhile(moved ? tail.replace('#', '&') : tail, ENCODED_WHOLE)
    .split(/&(?:amp;)*/)
    .map(mendedParameter)
    .join('&');
  let sent = address.slice(0, at);
  const [path = ''] = sent.split('?');
  if (ROUTE_OF_IDS.test(unwrapped(path))) {
    const [, ids = '', query = ''] =
      /^([\w./-]*)(\?[^#]*)?/.exec(unwrapped(path) + sent.slice(path.length)) ?? [];
    sent = ids.replace(/(?<!\.)\.+$/, '') + query.replace(/(?<==true)([.,;:!)\]]|%3E)+$/, '');
  }
  return {
    address: sent + (fragment && `#${fragment}`),
    wasExposed: moved !== null && /(^|&)(link|bearer)=/.test(fragment),
  };
}
