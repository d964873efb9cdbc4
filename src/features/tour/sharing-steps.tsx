import { Activity, ExternalLink } from 'lucide-react';
import type { ReactNode } from 'react';
import { bearerFragment } from '../../inspect/formats/bearer-token.ts';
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
import { useMade } from './progress.ts';
import { readAsStranger, share } from './script.ts';
import { RunButton, StepView } from './step-view.tsx';

export function ShareStep(): ReactNode {
  const client = useClient();
  const { issuer } = useAccount();
  const { made, add } = useMade();
  const { object, bearer } = made;
  const link =
    object &&
    bearer &&
    absoluteUrl(`/c/${object.containerId}/o/${object.objectId}#bearer=${bearerFragment(bearer)}`);

  return (
    <StepView
      story="Sharing is one more signature, and nothing is sent anywhere. The wallet signs a bearer token that opens this one file for a while; only the owner can, so the page’s key cannot stand in. The token rides in the link’s fragment, which browsers do not send to web servers."
      code="share"
      signed={
        bearer && [
          {
            title: 'Bearer token',
            note: 'Signed by the wallet. Its rules take the place of the container’s own.',
            schema: BearerToken_BodySchema,
            bytes: stable(BearerToken_BodySchema, bearer.body),
          },
        ]
      }
    >
      {link && bearer.body ? (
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
      ) : (
        <RunButton run={async () => object && issuer && add({ bearer: await share(client, issuer, object) })}>
          Make a link
        </RunButton>
      )}
    </StepView>
  );
}

export function InspectStep(): ReactNode {
  const client = useClient();
  const { made, add } = useMade();
  const { object, bearer, reading } = made;

  async function read(): Promise<void> {
    if (!object) return;
    const refusal = await readAsStranger(client, object).then(
      () => undefined,
      (error: unknown) => (hasStatus(error, Status.ACCESS_DENIED) ? error : Promise.reject(error)),
    );
    const { checks, payload } = await readAsStranger(client, object, bearer);
    add({ reading: { refusal, checks, size: payload.length } });
  }

  return (
    <StepView
      story="Now be a stranger, with a throwaway key. Ask for the file once without the token and once with it. The reader need not trust the node: the ID, the signature and the hash are all checked in the browser."
      code="readAsStranger"
      signed={
        reading &&
        object && [
          {
            title: 'Get request',
            note: 'Signed by the stranger’s key, as every request is. A second signature covers the header that carries the token.',
            schema: GetRequest_BodySchema,
            bytes: stable(GetRequest_BodySchema, { address: addressRef(object) }),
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
      ) : (
        <RunButton run={read}>Read as a stranger</RunButton>
      )}
    </StepView>
  );
}
