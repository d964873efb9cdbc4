const JSON_TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*(?:"|\\?$)|\{\s*\}|\[\s*\]|[{}[\],:"]|[^\s{}[\],:"]+/g;
const JSON_VALUE = /^(?:".*"|\{\s*\}|\[\s*\]|true|false|null|-?\d[\d.eE+-]*)$/s;
const MAX_INDENT = 40;
const HEX_ROW_BYTES = 16;

/**
 * Lays JSON out token by token, so that large numbers, repeated keys and a cut end stay as they are.
 * Undefined where white space has a meaning, as it does in comments and between several values.
 */
export function indentJson(text: string, whole: boolean): string | undefined {
  const tokens = text.match(JSON_TOKEN) ?? [];
  let depth = 0;
  let afterValue = false;
  let laidOut = '';
  const newLine = (): string => `\n${'  '.repeat(Math.min(depth, MAX_INDENT))}`;
  for (const [index, token] of tokens.entries()) {
    const opens = token === '{' || token === '[';
    const closes = token === '}' || token === ']';
    const parts = token === ',' || token === ':';
    const cut = !whole && index === tokens.length - 1;
    if (closes || parts ? depth === 0 : afterValue || !(opens || cut || JSON_VALUE.test(token)))
      return undefined;
    afterValue = !opens && !parts;
    depth += Number(opens) - Number(closes);
    if (closes) laidOut += newLine();
    laidOut += token;
    if (opens || parts) laidOut += token === ':' ? ' ' : newLine();
  }
  return laidOut;
}

export function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let offset = 0; offset < bytes.length; offset += HEX_ROW_BYTES) {
    const row = [...bytes.subarray(offset, offset + HEX_ROW_BYTES)];
    const hex = row.map((byte) => byte.toString(16).padStart(2, '0')).join(' ');
    const text = row.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '.')).join('');
    lines.push(`${offset.toString(16).padStart(8, '0')}  ${hex.padEnd(HEX_ROW_BYTES * 3)} ${text}`);
  }
  return lines.join('\n');
}
