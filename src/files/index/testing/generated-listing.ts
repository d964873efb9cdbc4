import { create, fromBinary, toBinary } from '@bufbuild/protobuf';
import { SearchV2RequestSchema, SearchV2ResponseSchema } from '../../../neofs/gen/object/service_pb.ts';

const WORDS = (
  'Annual Budget Café Contract Draft Holiday Invoice Meeting Notes Photo Plan Receipt Report Résumé Scan Summary ' +
  'Отчёт Договор 会议记录 final copy signed backup export'
).split(' ');
const EXTENSIONS = ['jpg', 'pdf', 'txt', 'docx', 'csv', 'png', 'md'];
const FILES_PER_FOLDER = 250;

/** One file in every 10,000 has this word in the middle of its name. */
export const RARE_WORD = 'Zephyr';
export const RARE_EVERY = 10_000;

/** The path of a container's n-th file: about 60 characters, three folders deep, in several scripts. */
export function generatedPath(index: number): string {
  const word = (seed: number): string => WORDS[(Math.imul(seed, 0x9e3779b1) >>> 8) % WORDS.length]!;
  const folder = Math.floor(index / FILES_PER_FOLDER);
  const middle = index % RARE_EVERY === RARE_EVERY - 1 ? RARE_WORD : word(index * 3 + 1);
  const name = `${word(index * 3)} ${middle} ${word(index * 3 + 2)} ${index}.${EXTENSIONS[index % EXTENSIONS.length]}`;
  return `/Archive ${folder % 12}/${2000 + (folder % 25)}/${word(folder)} ${folder}/${name}`;
}

const ROOT_CURSOR = Buffer.from('$Object:ROOT\x001\0');
const OWNER = 'NbUgTSFvPmsRxmGeWpuuGeJUoRoi6PErcM';
/** A prime, so that multiplying by it shuffles any count of files. */
const STRIDE = 7_368_787;

/** Answers a SearchV2 request as a node would that holds `total` generated files, when it asks for root objects. */
export function generatedAnswer(request: Uint8Array, total: number): Uint8Array {
  const { filters, attributes, cursor, count } = fromBinary(SearchV2RequestSchema, request).body!;
  const step = Math.floor(2 ** 48 / total);
  const first = cursor
    ? Math.floor(Buffer.from(cursor, 'base64').readUIntBE(ROOT_CURSOR.length, 6) / step) + 1
    : 0;
  const length = filters[0]?.key === '$Object:ROOT' ? Math.max(0, Math.min(count, total - first)) : 0;
  const result = Array.from({ length }, (_, offset) => {
    const id = Buffer.alloc(32, 7);
    id.writeUIntBE((first + offset) * step, 0, 6);
    const index = ((first + offset) * STRIDE) % total;
    const path = generatedPath(index);
    const values: Record<string, string> = {
      '$Object:ROOT': '1',
      '$Object:payloadLength': String(index),
      '$Object:ownerID': OWNER,
      FilePath: path,
      FileName: path.slice(path.lastIndexOf('/') + 1),
      Timestamp: String(1_700_000_000 + index),
      'Content-Type': 'application/octet-stream',
    };
    return { id: { value: id }, attributes: attributes.map((key) => values[key] ?? '') };
  });
  const more = length > 0 && first + length < total;
  const next = more ? Buffer.concat([ROOT_CURSOR, result.at(-1)!.id.value]).toString('base64') : '';
  return toBinary(SearchV2ResponseSchema, create(SearchV2ResponseSchema, { body: { result, cursor: next } }));
}
