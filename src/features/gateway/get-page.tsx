import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { idInLink, ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { FileCard } from './file-card.tsx';

function Named(): ReactNode {
  const objectId = idInLink(useParams().object);
  return <FileCard key={objectId} objectId={objectId} />;
}

export default function GetPage(): ReactNode {
  return (
    <ShareLinkPage>
      <Named />
    </ShareLinkPage>
  );
}
