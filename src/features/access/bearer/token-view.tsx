import { useQuery } from '@tanstack/react-query';
import { Copy, FileDown, Paperclip } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { bearerFragment, gatewayForms } from '../../../inspect/formats/bearer-token.ts';
import { toCliJson } from '../../../inspect/formats/formats.ts';
import { toBase64 } from '../../../lib/bytes.ts';
import { PRESETS } from '../../../neofs/acl/basic.ts';
import { encodeBearer, impersonates } from '../../../neofs/compat/frostfs-bearer.ts';
import { findContainer } from '../../../neofs/containers/read.ts';
import { type BearerToken, BearerTokenSchema } from '../../../neofs/gen/acl/types_pb.ts';
import { refText } from '../../../neofs/messages/ids.ts';
import { bearerIssuer, checkBearer } from '../../../neofs/tokens/bearer-checks.ts';
import { termsOf } from '../../../neofs/tokens/terms.ts';
import { useClient, useNetworkInfo, useScope } from '../../../shared/network/client.ts';
import { LinkButton } from '../../../ui/button.tsx';
import { copyText } from '../../../ui/copy-text.ts';
import { Menu } from '../../../ui/menu.tsx';
import { CheckItem, Notice } from '../../../ui/notice.tsx';
import { Section } from '../../../ui/page.tsx';
import { saveFile } from '../../../ui/save-file.ts';
import { TokenTermsView } from '../../../ui/token-terms.tsx';
import { MessageView } from '../../../ui/wire-view/message-view.tsx';
import { RuleEditor } from '../rules/rule-editor.tsx';

export function TokenView({ token }: { token: BearerToken }): ReactNode {
  const client = useClient();
  const { epoch } = useNetworkInfo();
  const containerId = refText(token.body?.eaclTable?.containerId);
  const fragment = bearerFragment(token);
  const { data } = useQuery({
    queryKey: [...useScope(), 'bearer-checks', fragment, String(epoch)],
    async queryFn() {
      const info = containerId ? await findContainer(client, containerId).catch(() => undefined) : undefined;
      const known = { epoch, owner: info?.owner, containerId, sender: client.account };
      return { info, checks: await checkBearer(token, known) };
    },
  });
  const info = data?.info;
  const setup = useMemo(
    () => ({
      bearer: true,
      records: token.body?.eaclTable?.records ?? [],
      owner: bearerIssuer(token),
      basicAcl: info?.container.basicAcl ?? PRESETS['eacl-public-read-write'],
    }),
    [token, info],
  );
  const unnamed = Boolean(token.body?.$unknown?.length);
  const bytes = useMemo(() => encodeBearer(token), [token]);
  const forms = gatewayForms(token);
  const copying = (label: string, text: string) => ({
    label,
    icon: Copy,
    onSelect: () => void copyText(text),
  });
  return (
    <Section
      title="The token"
      actions={
        <>
          {info && (
            <LinkButton href={`/c/${containerId}#bearer=${fragment}`} icon={Paperclip}>
              Open its container with it
            </LinkButton>
          )}
          <Menu
            label="Export"
            icon={FileDown}
            items={[
              { label: 'Binary file', icon: FileDown, onSelect: () => saveFile('bearer.bin', bytes) },
              // JSON would drop the fields that have no name here, and the signature would no longer hold.
              !unnamed && {
                label: 'JSON file',
                icon: FileDown,
                onSelect: () => saveFile('bearer.json', toCliJson(BearerTokenSchema, token)),
              },
              copying('Base64', toBase64(bytes)),
              copying('Authorization header', forms.authorization),
              copying('NeoFS-Bearer-Token header', forms.restHeader),
              copying('Cookie', forms.cookie),
            ]}
          >
            Export
          </Menu>
        </>
      }
    >
      {impersonates(token) ? (
        <Notice tone="warn" title="It impersonates its signer">
          Its holder can do all that {bearerIssuer(token)} can, in every container.
        </Notice>
      ) : (
        token.body && <TokenTermsView terms={termsOf(token.body)} />
      )}
      <ul aria-label="Checks" className="card space-y-1.5 p-3 empty:hidden">
        {data?.checks.map(({ name, passed, text }) => (
          <CheckItem key={name} passed={passed}>
            {text}
          </CheckItem>
        ))}
      </ul>
      {unnamed && (
        <>
          <Notice title="It has fields that NeoFS does not define">
            FrostFS keeps impersonation and APE overrides in such fields. They are drawn by number, and a node
            may grant more for them than is said above.
          </Notice>
          <MessageView bytes={bytes} />
        </>
      )}
      {data && containerId && !info && (
        <Notice tone="warn">Its container was not found on this network.</Notice>
      )}
      {containerId && <RuleEditor containerId={containerId} setup={setup} />}
    </Section>
  );
}
