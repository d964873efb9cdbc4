import type { ReactNode } from 'react';
import { folderFrom } from '../../files/paths.ts';
import { ShareLinkPage } from '../../shared/container/share-link-page.tsx';
import { useFragmentParam } from '../../shared/shell/location.ts';
import DropPage from './drop/drop-page.tsx';

export default function UploadPage(): ReactNode {
  const title = useFragmentParam('title');
  const folder = useFragmentParam('folder');
  return (
    <ShareLinkPage>
      <DropPage key={folder} title={title} folder={folder && folderFrom(folder)} />
    </ShareLinkPage>
  );
}
