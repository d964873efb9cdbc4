import { callFailed, type LoggedCall } from '../../../inspect/log/call-log.ts';
import { utf8 } from '../../../lib/bytes.ts';
import { cleanPasted } from '../../../lib/input.ts';
import { fromBase58 } from '../../../neofs/messages/ids.ts';
import { sourceText } from '../call/wording.ts';

export interface CallFilter {
  /** Such as `ObjectService/Head`; empty for any. */
  method: string;
  /** `failed`, or one of `statusLabels`; empty for any. */
  status: string;
  /** As `sourceText` gives it; empty for any. */
  source: string;
  text: string;
}

export const NO_FILTER: CallFilter = { method: '', source: '', status: '', text: '' };

/** A label for each status that a call has, with its layer. */
export function statusLabels({ httpStatus, grpcStatus, status }: LoggedCall): string[] {
  const layers = Object.entries({ NeoFS: status, gRPC: grpcStatus, HTTP: httpStatus });
  return layers.flatMap(([layer, code]) => (code === undefined ? [] : `${layer} ${code}`));
}

const lower = (byte: number): number => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** Ignores the case of ASCII letters. */
function holds(bytes: Uint8Array, wanted: Uint8Array): boolean {
  const folded = wanted.map(lower);
  for (let start = 0; start + folded.length <= bytes.length; start++) {
    let at = 0;
    while (at < folded.length && lower(bytes[start + at] as number) === folded[at]) at++;
    if (at === folded.length) return true;
  }
  return false;
}

/** An ID is on the wire as its bytes, not as the Base58 that a person has. */
function wireForms(word: string): Uint8Array[] {
  const isId = /^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(word);
  return [utf8(word), ...(isId ? [fromBase58(word, 'ID')] : [])];
}

/** Every word of the text must be in the call: in its method, node, source, action, statuses, message or bytes. */
export function callMatcher({ method, status, source, text }: CallFilter): (call: LoggedCall) => boolean {
  const words = cleanPasted(text)
    .split(/[\s/]+/)
    .filter(Boolean)
    .map((word) => ({ word: word.toLowerCase(), forms: wireForms(word) }));
  const searched = new WeakMap<LoggedCall, boolean>();

  function hasWords(call: LoggedCall): boolean {
    const texts = [call.method, call.endpoint, call.source, call.action?.label, call.message];
    const about = [...texts, ...statusLabels(call)].join(' ').toLowerCase();
    const pieces = [...call.requests.messages, ...call.replies.messages]
      .flat()
      .filter((piece) => piece instanceof Uint8Array);
    return words.every(
      ({ word, forms }) =>
        about.includes(word) || forms.some((form) => pieces.some((piece) => holds(piece, form))),
    );
  }

  return (call) => {
    if (method && call.method !== method) return false;
    if (source && sourceText(call) !== source) return false;
    if (status && !(status === 'failed' ? callFailed(call) : statusLabels(call).includes(status)))
      return false;
    if (words.length > 0 && !searched.has(call)) searched.set(call, hasWords(call));
    return searched.get(call) ?? true;
  };
}
