import { decodeTextFile, InputError, tryInput } from '../../lib/input.ts';
import { withoutInvisible } from '../../lib/odd-text.ts';
import { parseRuleText } from '../../neofs/acl/rule-text.ts';
import { MAX_RULES } from '../../neofs/acl/rules.ts';
import { type EACLRecord, type EACLTable, EACLTableSchema } from '../../neofs/gen/acl/types_pb.ts';
import { refText } from '../../neofs/messages/ids.ts';
import { checkInputSize, type Input, readMessage, textOf } from './formats.ts';
import { isPrintedTable, readPrintedTable } from './printed-table.ts';
import { fromReadableJson } from './readable-json.ts';

export const MAX_TABLE_BYTES = 1024 * 1024;

/** Rule text may open with a comment in any script or hold an invisible character, which `textOf` would take for binary. */
const unusualRuleText = (input: Input): string | undefined => {
  const text = typeof input === 'string' ? undefined : tryInput(() => decodeTextFile(input)).value?.trim();
  return text && /^(#|allow\s|deny\s)/i.test(withoutInvisible(text)) ? text : undefined;
};

/** Rule text opens with a comment or a short word, which Base64 and hex do not. */
const isRuleText = (text: string): boolean =>
  /^(#|(?![0-9a-f]+\s)[a-z]{1,12}(\s|$))/i.test(withoutInvisible(text));

function readAny(input: Input): Pick<EACLTable, 'records' | 'containerId'> {
  const text = textOf(input) ?? unusualRuleText(input);
  if (text && isPrintedTable(text)) return fromReadableJson(EACLTableSchema, readPrintedTable(text));
  if (text && isRuleText(text)) return { records: parseRuleText(text) };
  return readMessage(EACLTableSchema, input, 'an eACL table');
}

/** Reads a table as neofs-cli takes or gives one: JSON, binary (also in Base64 or hex), rule text, or its printed form. */
export function readTable(input: Input): { records: EACLRecord[]; containerId?: string } {
  checkInputSize(input.length, MAX_TABLE_BYTES);
  const { records, containerId } = readAny(input);
  if (records.length > MAX_RULES) throw new InputError(`A table may have at most ${MAX_RULES} rules.`);
  return { records, containerId: refText(containerId) || undefined };
}
