import type { ReactNode } from 'react';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ExposedNotice, InForce } from '../../shared/container/share-link-page.tsx';
import { goTo, useRawPath } from '../../shared/shell/location.ts';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';

/** Stands around a container's pages while the address has a token. */
export default function UnderToken({ children }: { children: ReactNode }): ReactNode {
  const path = useRawPath();
  const drop = (): void => goTo(path + location.search);
  return (
    <>
      <ExposedNotice />
      <InForce
        token={useContainer().client.options.bearer}
        actions={<Button onClick={drop}>Go on without its token</Button>}
      >
        <Notice banner action={{ label: 'Stop using it', onClick: drop }}>
          This link carries an access token. It is used for this container only, and is not saved.
        </Notice>
        {children}
      </InForce>
    </>
  );
}
