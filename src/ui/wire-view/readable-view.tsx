import type { ReactNode } from 'react';
import { TOKEN_TYPES } from '../../inspect/log/redact.ts';
import type { WireField, WireMessage } from '../../inspect/wire/dissect.ts';
import { shortName } from '../../inspect/wire/fit.ts';
import { integerOf } from '../../inspect/wire/scalars.ts';
import { statusIn } from '../../inspect/wire/status.ts';
import { childNamed, decodedAs } from '../../inspect/wire/values.ts';
import { toHex } from '../../lib/bytes.ts';
import {
  Action,
  type EACLRecord,
  type EACLRecord_Target,
  type EACLTable,
  HeaderType,
  MatchType,
  Operation,
  Role,
} from '../../neofs/gen/acl/types_pb.ts';
import type { PlacementPolicy } from '../../neofs/gen/netmap/types_pb.ts';
import { toBase58 } from '../../neofs/messages/ids.ts';
import { printPolicy } from '../../neofs/policy/print.ts';
import { termsOf, type TokenBody } from '../../neofs/tokens/terms.ts';
import { AclBits } from '../acl/bits.tsx';
import { cx } from '../cx.ts';
import { formatNumber, shortId } from '../format.ts';
import { Table } from '../page.tsx';
import { StatusChip } from '../status-chip.tsx';
import { TokenTermsView } from '../token-terms.tsx';
import { visibleText } from '../visible-text.tsx';

/** A larger message is left to the tree, which draws it a page at a time. */
const MAX_DRAWN_BYTES = 64 * 1024;
const MAX_RECORDS = 50;

function targetText({ role, keys }: EACLRecord_Target): string {
  const names = keys.map((key) => shortId(key.length === 25 ? toBase58(key) : toHex(key)));
  return [...(role ? [Role[role] ?? role] : []), ...names].join(', ');
}

function RecordsTable({ records }: { records: EACLRecord[] }): ReactNode {
  return (
    <Table label="Access rules" columns={['Action', 'Operation', 'Targets', 'Filters']}>
      <tbody className="font-mono text-xs">
        {records.slice(0, MAX_RECORDS).map(({ action, operation, targets, filters }, index) => (
          <tr key={index}>
            <td className={action === Action.ALLOW ? 'text-accent' : 'text-danger'}>
              {Action[action] ?? action}
            </td>
            <td>{Operation[operation] ?? operation}</td>
            <td>{targets.map(targetText).join('; ')}</td>
            <td className="min-w-48 wrap-anywhere">
              {filters.map(({ headerType, key, matchType, value }, at) => (
                <p key={at}>
                  <span className="text-muted">{HeaderType[headerType] ?? headerType}</span>{' '}
                  {visibleText(key)} <span className="text-muted">{MatchType[matchType] ?? matchType}</span>{' '}
                  {visibleText(value)}
                </p>
              ))}
            </td>
          </tr>
        ))}
        {records.length > MAX_RECORDS && (
          <tr>
            <td colSpan={4}>and {formatNumber(records.length - MAX_RECORDS)} more</td>
          </tr>
        )}
      </tbody>
    </Table>
  );
}

/** A readable view of a token, an eACL table or a policy; nothing for other messages. */
function drawMessage(bytes: Uint8Array, message: WireMessage): ReactNode {
  if (!message.schema || message.end - message.start > MAX_DRAWN_BYTES) return undefined;
  const type = shortName(message.schema);
  const decoded = <T,>(part: WireMessage | undefined) =>
    (part?.schema && decodedAs(part.schema, bytes, part)) as T | undefined;
  if (TOKEN_TYPES.includes(type)) {
    const body = decoded<TokenBody>(childNamed(message, 'body')?.message);
    return body && <TokenTermsView terms={termsOf(body)} />;
  }
  if (type === 'netmap.PlacementPolicy') {
    const policy = decoded<PlacementPolicy>(message);
    return policy && <code className="text-xs whitespace-pre-wrap wrap-anywhere">{printPolicy(policy)}</code>;
  }
  const records = type === 'acl.EACLTable' ? decoded<EACLTable>(message)?.records : undefined;
  return records?.length ? <RecordsTable records={records} /> : undefined;
}

interface ReadableViewProps {
  bytes: Uint8Array;
  field: WireField | { message: WireMessage };
  className: string;
}

/** The readable view of a field, if it has one. For the root of a message, pass only `message`. */
export function ReadableView({ bytes, field, className }: ReadableViewProps): ReactNode {
  const status = 'number' in field ? undefined : statusIn(bytes, field.message);
  const picture = status ? (
    <StatusChip status={status} />
  ) : 'number' in field && field.desc?.name === 'basic_acl' ? (
    <AclBits value={Number(integerOf(bytes, { start: field.valueStart, end: field.end }, field.desc))} />
  ) : (
    field.message && drawMessage(bytes, field.message)
  );
  return (
    picture && (
      <div
        className={cx('font-sans text-sm has-[>[role=group]]:border-0 has-[>[role=group]]:p-0', className)}
      >
        {picture}
      </div>
    )
  );
}
