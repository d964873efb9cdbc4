import type { ReactNode } from 'react';
import { listedHeader, MODIFIED_KEY } from '../../../files/entries.ts';
import { isSystemKey, systemValue } from '../../../neofs/messages/attributes.ts';
import { momentOf } from '../../../neofs/network/epochs.ts';
import type { VerifiedHeader } from '../../../neofs/objects/verify.ts';
import { parseUint64 } from '../../../neofs/policy/rules.ts';
import { useClient, useNetworkInfo } from '../../../shared/network/client.ts';
import { CopyId } from '../../../ui/copy.tsx';
import { formatCount, formatDate, formatSize } from '../../../ui/format.ts';
import { Notice } from '../../../ui/notice.tsx';
import { Facts } from '../../../ui/page.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';

const SHOWN_OTHERWISE = ['FilePath', 'FileName', 'Timestamp', 'Content-Type', MODIFIED_KEY];

/** What a person who manages files wants to know of one, from its verified header. */
export function FileFacts({ head }: { head: VerifiedHeader }): ReactNode {
  const { objectId, owner, checks } = head;
  const { attributes, payloadLength } = head.header;
  const clock = useNetworkInfo();
  const { account } = useClient();
  const { timestamp, modified, contentType: type } = listedHeader(head);
  const lastEpoch = parseUint64(systemValue(attributes, 'EXPIRATION_EPOCH') ?? '');
  const doubt = checks.find(({ result }) => result !== 'passed');
  const own = attributes.filter(({ key }) => !isSystemKey(key) && !SHOWN_OTHERWISE.includes(key));
  return (
    <>
      {doubt && (
        <Notice tone="warn" title="Its author is not proved">
          {doubt.detail}
        </Notice>
      )}
      <Facts
        rows={[
          ['Size', <span title={formatCount(payloadLength, 'byte')}>{formatSize(payloadLength)}</span>],
          type && ['Type', <VisibleText text={type} />],
          modified !== undefined && ['Modified', formatDate(modified)],
          timestamp !== undefined && timestamp !== modified && ['Stored', formatDate(timestamp)],
          lastEpoch !== undefined && ['Expires', `About ${formatDate(momentOf(clock, lastEpoch))}`],
          ['Owner', owner === account ? 'You' : <CopyId value={owner} what="owner" />],
          ['ID', <CopyId value={objectId} what="object ID" />],
          ...own.map(({ key, value }): [ReactNode, ReactNode] => [
            <VisibleText text={key} />,
            <VisibleText text={value} />,
          ]),
        ]}
      />
    </>
  );
}
