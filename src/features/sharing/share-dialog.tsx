import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useId, useState } from 'react';
import { parseSize } from '../../lib/quantities.ts';
import { type Share, shareability } from '../../neofs/acl/share.ts';
import { isAbort } from '../../neofs/errors.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useAccessRules } from '../../shared/container/access-rules.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useNetworkInfo, useNetworkKey } from '../../shared/network/client.ts';
import { rememberMadeLink } from '../../shared/network/share-tokens.ts';
import type { FileTarget } from '../../shared/shell/extension.ts';
import { Button } from '../../ui/button.tsx';
import { type Deadline, DeadlineField, lastEpochOf } from '../../ui/deadline-field.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Choices, Field, Input } from '../../ui/field.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { LinkDialog } from './link-dialog.tsx';
import { type MadeLink, madeLinks } from './made-links.ts';
import { objectIdsOf, pathOf, pathWithToken } from './make-link.ts';

/** With no targets, it shares the whole container. */
export default function ShareDialog({
  targets,
  onClose,
}: {
  targets: FileTarget[];
  onClose: () => void;
}): ReactNode {
  const { client, containerId, info } = useContainer();
  const { issuer, address: account } = useAccount();
  const [clock, network] = [useNetworkInfo(), useNetworkKey()];
  const rules = useAccessRules(info);
  const [kind, setKind] = useState<Share['kind']>(targets.length > 0 ? 'files' : 'container');
  const [until, setUntil] = useState<Deadline>({ form: 'duration', text: '7 days' });
  const [user, setUser] = useState('');
  const [limit, setLimit] = useState('');
  const files = useQuery({
    queryKey: ['files-to-share', useId()],
    queryFn: ({ signal }) => objectIdsOf(client, targets, signal),
    enabled: kind === 'files',
    gcTime: 0,
  });

  const standing = shareability(
    { basicAcl: info.container.basicAcl, owner: info.owner, records: rules.data?.records ?? [] },
    kind,
  );
  // Several files need a token even where they are public, since it is the token that lists them.
  const plain = standing === 'open' && (files.data?.length ?? 1) === 1;
  const obstacle = [
    !plain &&
      !client.capabilities.eacl &&
      'This network decides access by APE, for which this page cannot write tokens.',
    standing === 'closed' &&
      'This container’s basic ACL lets no link do that, and it can never be changed. Copy the files to a container that is “Private but shareable”.',
    !plain &&
      (!issuer || account !== info.owner) &&
      'Only the container’s owner, signed in with a key or a wallet, can make this link.',
  ].find(Boolean);
  const subject =
    targets.length > 1
      ? formatCount(targets.length, 'item')
      : `“${visibleText(targets[0]?.name || containerName(info))}”`;

  const {
    mutate,
    data: link,
    error,
    isPending,
  } = useMutation({
    async mutationFn(): Promise<MadeLink> {
      const share: Share =
        kind === 'files'
          ? { kind, objectIds: files.data ?? [] }
          : kind === 'upload'
            ? { kind, maxBytes: limit.trim() ? parseSize(limit) : undefined }
            : { kind };
      const terms = plain
        ? undefined
        : {
            lastEpoch: lastEpochOf(clock, until) as bigint,
            user: user.trim() ? parseOwner(user) : undefined,
          };
      const path =
        terms && issuer
          ? await pathWithToken(client, issuer, containerId, share, terms)
          : pathOf(containerId, share);
      const label = `${kind === 'upload' ? 'Upload to' : 'Read'} ${subject}`;
      const made = {
        network,
        containerId,
        account,
        label,
        path,
        madeAt: Date.now(),
        user: terms?.user,
        lastEpoch: terms?.lastEpoch.toString(),
      };
      rememberMadeLink(path, client.connection);
      madeLinks.update((all) => [made, ...all.filter((each) => each.path !== path)]);
      return made;
    },
  });
  if (link) return <LinkDialog link={link} onClose={onClose} />;

  const ready = rules.isSuccess && !obstacle && (kind !== 'files' || files.isSuccess);
  return (
    <Dialog
      title={`Share ${subject}`}
      onClose={onClose}
      onSubmit={() => ready && !isPending && mutate()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={isPending} disabled={!ready}>
            Make the link
          </Button>
        </>
      }
    >
      {targets.length === 0 && (
        <Choices<Share['kind']>
          label="The link lets people"
          value={kind}
          onChange={setKind}
          options={[
            {
              value: 'container',
              label: 'Read everything',
              hint: 'List and download every file, also those added later.',
            },
            {
              value: 'upload',
              label: 'Upload',
              hint: 'Add files, at your cost. They cannot read, delete or lock any.',
            },
          ]}
        />
      )}
      {targets.some(({ objectId }) => !objectId) && (
        <Notice>
          A folder is shared as the files in it now{files.data && ` (${files.data.length})`}. Files added
          later are not included.
        </Notice>
      )}
      {rules.isSuccess && obstacle && <Notice tone="warn">{obstacle}</Notice>}
      {rules.isSuccess && !obstacle && standing === 'open' && (
        <Notice>
          Anyone may already do this here, so{' '}
          {plain
            ? 'the link needs no token and has no end date'
            : 'the files stay readable after the link ends'}
          .
        </Notice>
      )}
      {rules.isSuccess && !obstacle && !plain && (
        <>
          <DeadlineField label="The link ends" clock={clock} value={until} onChange={setUntil} />
          <Field
            label="Only for this account"
            hint="Leave it empty for anyone who has the link. They need no wallet."
          >
            <Input mono placeholder="N…" value={user} onChange={({ target }) => setUser(target.value)} />
          </Field>
          {kind === 'upload' && (
            <Field label="Largest file" hint="Leave it empty for no limit">
              <Input placeholder="100 MB" value={limit} onChange={({ target }) => setLimit(target.value)} />
            </Field>
          )}
          <p className="font-medium">A link cannot be revoked before its date.</p>
        </>
      )}
      <ErrorCard error={(isAbort(error) ? undefined : error) ?? rules.error ?? files.error} />
    </Dialog>
  );
}
