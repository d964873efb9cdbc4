/* Reads HTTP/2's header compression (RFC 7541). Node's own decoder works only on a connection that it serves. */

const STATIC_TABLE = (
  ':authority|:method=GET|:method=POST|:path=/|:path=/index.html|:scheme=http|:scheme=https|:status=200|:status=204|' +
  ':status=206|:status=304|:status=400|:status=404|:status=500|accept-charset|accept-encoding=gzip, deflate|' +
  'accept-language|accept-ranges|accept|access-control-allow-origin|age|allow|authorization|cache-control|' +
  'content-disposition|content-encoding|content-language|content-length|content-location|content-range|' +
  'content-type|cookie|date|etag|expect|expires|from|host|if-match|if-modified-since|if-none-match|if-range|' +
  'if-unmodified-since|last-modified|link|location|max-forwards|proxy-authenticate|proxy-authorization|range|' +
  'referer|refresh|retry-after|server|set-cookie|strict-transport-security|transfer-encoding|user-agent|vary|via|' +
  'www-authenticate'
)
  .split('|')
  .map((entry): Field => [entry.split('=')[0] ?? '', entry.split('=')[1] ?? '']);

/** The length of each byte's Huffman code, as a digit in base 32. The code is canonical, so the lengths define it. */
const CODE_LENGTHS =
  'dnsssssssoussussssssssusssssssss6aacd68baa8b8666555666666678f6cad67777777777777777777777878djde6' +
  'f56565666577666567655677777fbedskmkkmmmnmnnnnnonoomnonnnnlmnmnnomlkmmnnlnmmolmnnllmlnmnnkmmmnmmn' +
  'qqkjmnmpqqqrrqopjlqrrqrollqqsrrrkoklmllnmmppooqnqrqqrrrrrsrrrrrq';

const DEFAULT_TABLE_BYTES = 4096;
const MAX_TABLE_BYTES = 1024 * 1024;
const ENTRY_OVERHEAD_BYTES = 32;

type Field = [name: string, value: string];

/** Each byte by its code, which is given a leading 1 so that its length counts. */
const BYTES_BY_CODE = new Map<number, number>();
for (let length = 1, code = 2; length <= 30; length++, code *= 2)
  for (const [byte, digit] of [...CODE_LENGTHS].entries())
    if (Number.parseInt(digit, 32) === length) BYTES_BY_CODE.set(code++, byte);

function fromHuffman(bytes: Uint8Array): string {
  let text = '';
  let code = 1;
  for (const byte of bytes) {
    for (let bit = 7; bit >= 0; bit--) {
      code = code * 2 + ((byte >> bit) & 1);
      const found = BYTES_BY_CODE.get(code);
      if (found === undefined) continue;
      text += String.fromCharCode(found);
      code = 1;
    }
  }
  return text;
}

const sizeOf = ([name, value]: Field): number => name.length + value.length + ENTRY_OVERHEAD_BYTES;

/** The header blocks of one direction of one connection. Each must be decoded, in order, since they share a table. */
export class HeaderDecoder {
  readonly #table: Field[] = [];
  #tableBytes = 0;
  #limit = DEFAULT_TABLE_BYTES;
  #block: Buffer = Buffer.alloc(0);
  #at = 0;

  /** It throws for a block that is not valid. */
  decode(block: Buffer): Map<string, string> {
    const headers = new Map<string, string>();
    this.#block = block;
    for (this.#at = 0; this.#at < block.length;) {
      const kind = block.readUint8(this.#at);
      if (kind & 0x80) headers.set(...this.#entry(this.#integer(7)));
      else if (kind & 0x40) headers.set(...this.#remember(this.#literal(6)));
      else if (kind & 0x20) this.#resize(this.#integer(5));
      else headers.set(...this.#literal(4));
    }
    return headers;
  }

  #integer(prefixBits: number): number {
    const full = 2 ** prefixBits - 1;
    let value = this.#block.readUint8(this.#at++) & full;
    for (let weight = 1, more = value === full; more; weight *= 128) {
      const byte = this.#block.readUint8(this.#at++);
      value += (byte & 0x7f) * weight;
      more = byte >= 0x80;
    }
    return value;
  }

  #text(): string {
    const isHuffman = this.#block.readUint8(this.#at) >= 0x80;
    const length = this.#integer(7);
    const bytes = this.#block.subarray(this.#at, (this.#at += length));
    if (bytes.length !== length) throw new RangeError('A header is cut short.');
    return isHuffman ? fromHuffman(bytes) : bytes.toString('latin1');
  }

  #entry(index: number): Field {
    const field = STATIC_TABLE[index - 1] ?? this.#table[index - 1 - STATIC_TABLE.length];
    if (!field) throw new RangeError(`There is no header number ${index}.`);
    return field;
  }

  #literal(prefixBits: number): Field {
    const index = this.#integer(prefixBits);
    return [index === 0 ? this.#text() : this.#entry(index)[0], this.#text()];
  }

  #remember(field: Field): Field {
    this.#table.unshift(field);
    this.#tableBytes += sizeOf(field);
    this.#resize(this.#limit);
    return field;
  }

  #resize(limit: number): void {
    if (!(limit <= MAX_TABLE_BYTES)) throw new RangeError('The header table is too large.');
    this.#limit = limit;
    while (this.#tableBytes > limit) this.#tableBytes -= sizeOf(this.#table.pop() as Field);
  }
}
