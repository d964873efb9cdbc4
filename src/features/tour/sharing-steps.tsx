import { Activity, ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { openLink, readObject } from '../../library/neofs.ts';
import type { NeoFSClient } from '../../neofs/client/client.ts';
import { throwawaySigner } from '../../neofs/crypto/key-pair.ts';
import { hasStatus } from '../../neofs/errors.ts';
import { BearerToken_BodySchema } from '../../neofs/gen/acl/types_pb.ts';
import { GetRequest_BodySchema } from '../../neofs/gen/object/service_pb.ts';
import { stable } from '../../neofs/messages/encoding.ts';
import { addressRef } from '../../neofs/messages/ids.ts';
import * as Status from '../../neofs/status/names.ts';
import { termsOf } from '../../neofs/tokens/terms.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useClient } from '../../shared/network/client.ts';
import { absoluteUrl } from '../../shared/shell/location.ts';
import { buttonClass, LinkButton } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy.tsx';
import { formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { TokenTermsView } from '../../ui/token-terms.tsx';
import { useProgress, useResult } from './progress.ts';
import { readAsStranger, share } from './script.ts';
import { PendingResult, RunButton, StepView } from './step-view.tsx';

const asStranger = async (client: NeoFSClient): Promise<NeoFSClient> =>
  client.with({ identity: { signer: await throwawaySigner() } });

export function ShareStep(): ReactNode {
  const client = useClient();
  const { issuer } = useAccount();
  const { made, add } = useProgress();
  const { containerId = '', file, link } = made;
  const query = useResult('link', link, async (url) => openLink(await asStranger(client), url));
  const bearer = query.data?.bearer;

  async function makeLink(): Promise<void> {
    const owner = client.with({ identity: { ...client.identity, issuer } });
    add({ link: await share(owner, containerId, file?.path ?? '', absoluteUrl('/')) });
  }

  return (
    <StepView
      story="Sharing takes two more signatures, which only the owner can give, so the page’s key cannot stand in. One token opens this file for a day, and is stored encrypted in a small object. The other opens just that object, and rides with the key in the link’s fragment, which browsers do not send to web servers."
      code="share"
      signed={
        bearer && [
          {
            title: 'The file’s bearer token',
            note: 'Signed by the wallet. Its rules take the place of the container’s own.',
            schema: BearerToken_BodySchema,
            bytes: stable(BearerToken_BodySchema, bearer.body),
          },
        ]
      }
    >
      {link && bearer?.body ? (
        <>
          <TokenTermsView terms={termsOf(bearer.body)} />
          <div className="flex flex-wrap gap-2">
            <CopyButton text={link} what="link">
              Copy link
            </CopyButton>
            <a className={buttonClass()} href={link} target="_blank" rel="noreferrer">
              <ExternalLink />
              Open the link
            </a>
          </div>
        </>
      ) : link ? (
        <PendingResult query={query} />
      ) : (
        <RunButton run={makeLink}>Make a link</RunButton>
      )}
    </StepView>
  );
}

export function InspectStep(): ReactNode {
  const client = useClient();
  const { made, add } = useProgress();
  const query = useResult('reading', made.wasRead && made.link, async (url) => {
    const guest = await asStranger(client);
    const { containerId, objectId, checks, payload } = await readAsStranger(guest, url);
    const object = { containerId, objectId };
    const refusal = await readObject(guest, object).then(
      () => undefined,
      (error: unknown) => (hasStatus(error, Status.ACCESS_DENIED) ? error : Promise.reject(error)),
    );
    return { object, refusal, checks, size: payload.length };
  });
  const reading = query.data;

  return (
    <StepView
      story="Now be a stranger, with a throwaway key. Ask for the file once without the token and once with it. The reader need not trust the node: the ID, the signature and the hash are all checked in the browser."
      code="readAsStranger"
      signed={
        reading && [
          {
            title: 'Get request',
            note: 'Signed by the stranger’s key, as every request is. A second signature covers the header that carries the token.',
            schema: GetRequest_BodySchema,
            bytes: stable(GetRequest_BodySchema, { address: addressRef(reading.object) }),
          },
        ]
      }
    >
      {reading ? (
        <>
          {reading.refusal ? (
            <Notice title="Without the token: refused">{reading.refusal.message}</Notice>
          ) : (
            <Notice tone="warn" title="Without the token: allowed">
              The container’s access rules were changed, or this node has yet to learn of them.
            </Notice>
          )}
          <Notice tone="ok" title={`With the token: ${formatSize(reading.size)} read`}>
            <ul>
              {reading.checks.map(({ name, detail }) => (
                <li key={name}>{detail}</li>
              ))}
            </ul>
          </Notice>
          <LinkButton href="/inspector" icon={Activity}>
            See every call in the inspector
          </LinkButton>
        </>
      ) : made.wasRead ? (
        <PendingResult query={query} />
      ) : (
        <RunButton run={async () => add({ wasRead: true })}>Read as a stranger</RunButton>
      )}
    </StepView>
  );
}
