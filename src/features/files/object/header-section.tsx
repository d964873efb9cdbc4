import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { toHex } from '../../../lib/bytes.ts';
import { signerAddress } from '../../../neofs/crypto/signatures.ts';
import { ObjectType } from '../../../neofs/gen/object/types_pb.ts';
import { SignatureScheme } from '../../../neofs/gen/refs/types_pb.ts';
import { systemValue } from '../../../neofs/messages/attributes.ts';
import { refText } from '../../../neofs/messages/ids.ts';
import type { VerifiedHeader } from '../../../neofs/objects/verify.ts';
import { useContainer } from '../../../shared/container/open-container.tsx';
import { CopyId } from '../../../ui/copy.tsx';
import { formatCount, shortId } from '../../../ui/format.ts';
import { Facts, Section } from '../../../ui/page.tsx';
import { VisibleText } from '../../../ui/visible-text.tsx';

export function HeaderSection({ head }: { head: VerifiedHeader }): ReactNode {
  const { href } = useContainer();
  const { containerId, objectId, owner, signature, headerBytes, header } = head;
  const { version, attributes, split, payloadHash, homomorphicHash } = header;
  const related = (label: string, id: string | undefined): [string, ReactNode] | false =>
    Boolean(id) && [
      label,
      <Link href={href(`/o/${encodeURIComponent(id ?? '')}`)} className="link font-mono text-xs">
        {shortId(id ?? '')}
      </Link>,
    ];
  return (
    <div className="grid gap-7 lg:grid-cols-2">
      <Section title="Header">
        <Facts
          className="card p-3"
          rows={[
            ['Address', <CopyId value={`${containerId}/${objectId}`} what="address" />],
            ['Owner', <CopyId value={owner} what="owner’s address" />],
            ['Type', ObjectType[header.objectType] ?? header.objectType],
            ['Payload', formatCount(header.payloadLength, 'byte')],
            payloadHash && ['SHA-256', <CopyId value={toHex(payloadHash.sum)} what="hash" />],
            homomorphicHash && ['Tillich-Zemor', <CopyId value={toHex(homomorphicHash.sum)} what="hash" />],
            ['Created in', `epoch ${header.creationEpoch}`],
            [
              'Version',
              `${version?.major ?? 0}.${version?.minor ?? 0}, ${formatCount(headerBytes.length, 'byte')} of header`,
            ],
            signature && ['Signer', <CopyId value={signerAddress(signature)} what="signer" />],
            signature && [
              'Scheme',
              <span className="font-mono text-xs">
                {SignatureScheme[signature.scheme] ?? signature.scheme}
              </span>,
            ],
            (header.sessionToken ?? header.sessionTokenV2) && [
              'Session token',
              header.sessionToken ? 'v1' : 'v2',
            ],
            related('Its target', systemValue(attributes, 'ASSOCIATE')),
            related('Part of', refText(split?.parent)),
            related('First part', refText(split?.first)),
            related('Part before', refText(split?.previous)),
          ]}
        />
      </Section>
      <Section title="Attributes">
        {attributes.length > 0 ? (
          <Facts
            className="card p-3"
            rows={attributes.map(({ key, value }) => [
              <VisibleText text={key} />,
              <VisibleText text={value} />,
            ])}
          />
        ) : (
          <p className="text-muted">It has none.</p>
        )}
      </Section>
    </div>
  );
}
