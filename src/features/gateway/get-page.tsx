import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { parseId } from '../../neofs/messages/ids.ts';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { FileCard } from './file-card.tsx';

export default function GetPage(): ReactNode {
  const objectId = parseId(useParams().object ?? '', 'object ID');
  return (
    <ShareLinkPage>
      <FileCard key={objectId} objectId={objectId} />
    </ShareLinkPage>
  );
}
