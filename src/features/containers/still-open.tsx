import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { denyOthers } from '../../neofs/acl/container-kinds.ts';
import { setEacl } from '../../neofs/containers/write.ts';
import { refreshAccessRules } from '../../shared/container/access-rules.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { Button } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';

export default function StillOpen(): ReactNode {
  const { client, containerId, info } = useContainer();
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => setEacl(client, containerId, denyOthers()),
    onSettled: () => refreshAccessRules(containerId),
  });
  return (
    <>
      <Notice
        banner
        tone="warn"
        actions={
          info.owner === client.account && (
            <Button size="sm" busy={isPending} onClick={() => mutate()}>
              Make it private
            </Button>
          )
        }
      >
        This container was meant to be private, but its rules have not arrived, so it is open to everyone.
        Uploads are off until they do.
      </Notice>
      {error && (
        <div className="p-4">
          <ErrorCard error={error} />
        </div>
      )}
    </>
  );
}
