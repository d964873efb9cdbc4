import { parseJson } from '../../inspect/formats/formats.ts';
import { tryInput } from '../../lib/input.ts';
import { timestampMs } from '../../neofs/messages/attributes.ts';
import { formatDate } from '../../ui/format.ts';
import { corsValue, jsonObjectValue, lockValue, readTags, tagsValue } from './attribute-values.ts';

export const LOCK_UNTIL = '__NEOFS__LOCK_UNTIL';

/** An attribute that a container's owner may change. */
export interface MutableKind {
  key: string;
  label: string;
  hint: string;
  /** The stored value as text to edit, or a template when there is none. */
  toText(value?: string): string;
  toValue(text: string, current?: string): string;
  /** The stored value in a line, if not as it is stored. */
  summary?(value: string): string;
}

function indented(value: string): string {
  const json = tryInput(() => parseJson(value)).value;
  return json === undefined ? value : JSON.stringify(json, null, 2);
}

const tagLines = (value: string): string[] =>
  readTags(value)?.map((tag) => `${tag.key}=${tag.value}`) ?? [value];

const jsonObject = (key: string, label: string): MutableKind => ({
  key,
  label,
  hint: 'A JSON object, which the S3 gateway reads and writes.',
  toText: (value = '{}') => value,
  toValue: jsonObjectValue,
});

export const isLocked = (value: string | undefined): boolean => (timestampMs(value) ?? 0) > Date.now();

export const MUTABLE_KINDS: MutableKind[] = [
  {
    key: LOCK_UNTIL,
    label: 'Deletion lock',
    hint: 'Until then nobody can delete the container, not even you. The time can be made later, but never earlier.',
    toText: () => '',
    toValue: lockValue,
    summary: (value) => `${isLocked(value) ? 'Until' : 'Ended'} ${formatDate(timestampMs(value) ?? NaN)}`,
  },
  {
    key: 'S3_TAGS',
    label: 'Tags',
    hint: 'One name=value a line. S3 clients see them as the bucket’s tags.',
    toText: (value = '{}') => tagLines(value).join('\n'),
    toValue: tagsValue,
    summary: (value) => tagLines(value).join(', '),
  },
  {
    key: 'CORS',
    label: 'CORS rules',
    hint: 'Which web sites may read these files through a REST or S3 gateway.',
    toText: (value = '[{"AllowedMethods":["GET","HEAD"],"AllowedOrigins":["https://example.org"]}]') =>
      indented(value),
    toValue: corsValue,
  },
  jsonObject('S3_SETTINGS', 'S3 settings'),
  jsonObject('S3_NOTIFICATIONS', 'S3 notifications'),
];
