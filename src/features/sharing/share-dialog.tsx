import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { nameOf } from '../../files/paths.ts';
import { InputError } from '../../lib/input.ts';
import type { LinkContent } from '../../links/content.ts';
import { type Gathered, gatherFiles, type Source } from '../../links/gather.ts';
import { isPassword } from '../../links/seal.ts';
import { MAX_SHARED_FILES, shareability } from '../../neofs/acl/share.ts';
import { isAbort } from '../../neofs/errors.ts';
import { parseOwner } from '../../neofs/messages/ids.ts';
import { useAccount } from '../../shared/account/account.ts';
import { useAccessRules } from '../../shared/container/access-rules.ts';
import { containerName, useContainer } from '../../shared/container/open-container.tsx';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useNetworkInfo, useNetworkKey } from '../../shared/network/client.ts';
import { rememberMadeLink } from '../../shared/network/share-tokens.ts';
import { lastEpochOf } from '../../ui/deadline-field.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { formatCount } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Disclosure } from '../../ui/page.tsx';
import { visibleText } from '../../ui/visible-text.tsx';
import { scryptInWorker } from '../../wallet/keys/scrypt-in-worker.ts';
import { contentOf, type Draft, firstDraft, onlyFolder } from './draft.ts';
import { FileCount, KindChoice, UploadFields } from './draft-fields.tsx';
import { LinkDialog } from './link-dialog.tsx';
import type { MadeLink } from './made-links.ts';
import { formOf, type LinkForm, pathInFull, signedLink } from './make-link.ts';
import { keepLink } from './my-links.ts';
import { type Obstacle, obstacleIn } from './obstacle.ts';
import { TermsFields, TokenDetails } from './terms-fields.tsx';

const WHOLE_CONTAINER = [{ path: '' }];

const TAKING_BACK: Record<LinkForm, string> = {
  plain: 'Anyone may already do this here, so the link has no end date and cannot be withdrawn.',
  short: 'You can withdraw the link, but whoever has opened it by then can keep its access until it ends.',
  direct: 'In this container a link cannot be withdrawn or have a password. It works until it ends.',
};

const scrollTo = (element: HTMLElement | null): void => element?.scrollIntoView({ block: 'nearest' });

/** What the list of links keeps about a link's content. */
function coverOf(
  content: LinkContent,
  subject: string,
  gathered?: Gathered,
): Pick<MadeLink, 'label'> & Partial<MadeLink> {
  const name = `“${visibleText(content.name)}”`;
  if (content.kind === 'container') return { label: `Read everything in ${name}`, sources: WHOLE_CONTAINER };
  if (content.kind === 'files') {
    const files = content.files.map(({ objectId, path }) => ({ objectId, path }));
    return { label: `Read ${subject}`, sources: gathered?.sources, files };
  }
  const { folder, maxBytes } = content;
  return {
    label: content.name ? `Upload: ${name}` : `Upload to “/${visibleText(folder)}”`,
    sources: [{ path: folder }],
    upload: { title: content.name, folder, maxBytes: maxBytes?.toString() },
  };
}

interface Props {
  /** With none, it shares the whole container. */
  targets: readonly Source[];
  /** The link that this one takes over from. Its files are taken as they are now. */
  renewing?: MadeLink;
  /** Makes the link as soon as it can, on the terms that the dialog starts with. */
  atOnce?: boolean;
  onClose: () => void;
}

export default function ShareDialog({ targets, renewing, atOnce, onClose }: Props): ReactNode {
  const { client, containerId, info } = useContainer();
  const { issuer, address: account } = useAccount();
  const clock = useNetworkInfo();
  const network = useNetworkKey();
  const rules = useAccessRules(info);
  const sources: readonly Source[] = targets.length > 0 ? targets : WHOLE_CONTAINER;
  const [draft, setDraft] = useState(() => firstDraft(sources, renewing));
  const [counted, setCounted] = useState(0);
  const { data: gathered, error: gatherError } = useQuery({
    queryKey: ['files-to-share', useId()],
    queryFn: ({ signal }) =>
      gatherFiles(client, containerId, sources, {
        limit: MAX_SHARED_FILES,
        latest: Boolean(renewing),
        onCount: setCounted,
        signal,
      }),
    enabled: draft.kind === 'files',
    gcTime: 0,
  });
  const making = useRef<AbortController>(undefined);
  useEffect(() => () => making.current?.abort(), []);

  const setup = { basicAcl: info.container.basicAcl, owner: info.owner, records: rules.data?.records ?? [] };
  const form = formOf(setup, draft.kind, sources.length === 1 && onlyFolder(sources) === undefined);
  const obstacle = form === 'plain' ? undefined : obstacleToSigning();
  const [{ path, objectId } = {}] = sources;
  const subject =
    sources.length > 1
      ? formatCount(sources.length, 'item')
      : `“${visibleText(nameOf(path ?? '') || objectId || containerName(info))}”`;

  function obstacleToSigning(): Obstacle | undefined {
    if (!client.capabilities.eacl)
      return {
        cause: 'On this network, this page cannot make a link that lets others in.',
        details: 'The network decides access by APE, for which this page cannot write tokens.',
      };
    if (account !== info.owner) return { cause: 'Only the container’s owner can make this link.' };
    if (!form) return obstacleIn(setup, draft.kind);
    return issuer ? undefined : { cause: 'Sign in with your key or your wallet to make this link.' };
  }

  async function signed(content: LinkContent): Promise<Pick<MadeLink, 'path'> & Partial<MadeLink>> {
    if (form === 'plain' || !form || !issuer) return { path: pathInFull(containerId, content) };
    const password = form === 'short' ? draft.password : undefined;
    if (password !== undefined && !isPassword(password)) throw new InputError('The password is empty.');
    const lastEpoch = lastEpochOf(clock, draft.until) as bigint;
    const user = draft.user.trim() ? parseOwner(draft.user) : undefined;
    making.current = new AbortController();
    const { signal } = making.current;
    const link = {
      containerId,
      content,
      sources: gathered?.sources,
      lastEpoch,
      user,
      password,
      scrypt: scryptInWorker(() => {}, signal),
    };
    const made = await signedLink(client.doing(`Share ${subject}`), issuer, form, link, { signal });
    return { ...made, user, lastEpoch: String(lastEpoch), hasPassword: isPassword(password) };
  }

  async function makeLink(): Promise<MadeLink> {
    const content = contentOf(draft, containerName(info), gathered);
    const cover = coverOf(content, subject, gathered);
    const made = { network, containerId, account, madeAt: Date.now(), ...cover, ...(await signed(content)) };
    rememberMadeLink(made.path, client.connection);
    keepLink(made, clock);
    return made;
  }

  const { mutate, data, error, isPending, reset } = useMutation({ mutationFn: makeLink });

  const count = gathered?.count ?? 0;
  const allowed = rules.isSuccess && !obstacle && form;
  const fits = draft.kind !== 'files' || (count > 0 && count <= MAX_SHARED_FILES);
  const isDue = Boolean(atOnce && allowed && fits);
  useEffect(() => {
    if (isDue) mutate();
  }, [isDue, mutate]);
  if (data) return <LinkDialog link={data} replaces={renewing} onClose={onClose} />;

  const fields = { draft, onChange: (changes: Partial<Draft>) => setDraft({ ...draft, ...changes }) };
  const failure = (isAbort(error) ? undefined : error) ?? rules.error ?? gatherError;
  const staysOpen = form === 'short' && shareability(setup, draft.kind) === 'open';
  return (
    <Dialog
      title={`Share ${subject}`}
      onClose={onClose}
      onEdit={() => error && reset()}
      onSubmit={() => allowed && fits && !isPending && mutate()}
      submit={{ label: 'Make the link', busy: isPending, disabled: !allowed || !fits }}
    >
      <KindChoice {...fields} sources={sources} tooMany={count > MAX_SHARED_FILES} />
      {draft.kind === 'files' && !gatherError && <FileCount gathered={gathered} soFar={counted} />}
      {rules.isSuccess && obstacle && (
        <Notice tone="warn" title={obstacle.cause}>
          {obstacle.advice}
          {obstacle.details && <Disclosure summary="Details">{obstacle.details}</Disclosure>}
        </Notice>
      )}
      {allowed && (fits || !gathered) && (
        <>
          {draft.kind === 'upload' && <UploadFields {...fields} form={allowed} />}
          {allowed !== 'plain' && <TermsFields {...fields} form={allowed} />}
          <Notice>
            {staysOpen
              ? 'Anyone may already read these files. A password, an end date or withdrawing covers only the link’s list of them.'
              : TAKING_BACK[allowed]}
          </Notice>
          {allowed !== 'plain' && <TokenDetails {...fields} form={allowed} />}
        </>
      )}
      {failure && (
        <div ref={scrollTo}>
          <ErrorCard error={failure} />
        </div>
      )}
    </Dialog>
  );
}
