import type { ReactNode } from 'react';
import type { Gathered, Source } from '../../links/gather.ts';
import { totalSize } from '../../links/tree.ts';
import { MAX_SHARED_FILES } from '../../neofs/acl/share.ts';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { DeadlineField } from '../../ui/deadline-field.tsx';
import { Checkbox, Choices, Field, Input } from '../../ui/field.tsx';
import { formatCount, formatNumber, formatSize } from '../../ui/format.ts';
import { Notice } from '../../ui/notice.tsx';
import { Spinner } from '../../ui/progress.tsx';
import { type Draft, onlyFolder } from './draft.ts';
import type { LinkForm } from './make-link.ts';

interface Props {
  draft: Draft;
  onChange: (changes: Partial<Draft>) => void;
}

export function KindChoice({
  draft,
  onChange,
  sources,
  tooMany,
}: Props & { sources: readonly Source[]; tooMany: boolean }): ReactNode {
  const folder = onlyFolder(sources);
  const options = [
    (folder === '' || tooMany) && {
      value: 'container' as const,
      label: 'Read everything',
      hint: 'Every name and file in the container, with its history, its trash and what is added later.',
    },
    {
      value: 'files' as const,
      label: folder === undefined ? 'Read these files' : 'Read the files that are in it now',
      hint: 'They see nothing else, and nothing that is added later.',
    },
    folder !== undefined && {
      value: 'upload' as const,
      label: 'Upload',
      hint: 'Add files, at your cost. The link lets them read, delete and lock nothing.',
    },
  ].filter((option) => option !== false);
  return (
    options.length > 1 && (
      <Choices<Draft['kind']>
        label="The link lets people"
        value={draft.kind}
        onChange={(kind) => onChange({ kind })}
        options={options}
      />
    )
  );
}

/** How many files a link would name, against the limit. `soFar` is shown while they are counted. */
export function FileCount({ gathered, soFar }: { gathered?: Gathered; soFar: number }): ReactNode {
  if (!gathered) return <Spinner label={`Counting the files… ${soFar > 0 ? formatNumber(soFar) : ''}`} />;
  const { count, files } = gathered;
  if (count === 0) return <Notice tone="warn">There are no files in it to share.</Notice>;
  if (count > MAX_SHARED_FILES)
    return (
      <Notice
        tone="warn"
        title={`These are ${formatCount(count, 'file')}, and a link holds up to ${MAX_SHARED_FILES}`}
      >
        Share the subfolders one by one, or choose “Read everything”. To share just these in one link, copy
        them to a container of their own, or store them as a zip.
      </Notice>
    );
  return (
    <p className="text-muted">
      {formatCount(count, 'file')}, {formatSize(totalSize(files))}. A link holds up to {MAX_SHARED_FILES}{' '}
      files.
    </p>
  );
}

export function UploadFields({ draft, onChange, form }: Props & { form: LinkForm }): ReactNode {
  return (
    <>
      <div className="grid gap-x-2 gap-y-3 sm:grid-cols-[1fr_9rem]">
        <Field label="Title" className={form === 'plain' ? 'sm:col-span-2' : undefined}>
          <Input
            maxLength={100}
            placeholder="Photos of the trip"
            value={draft.title}
            onValue={(title) => onChange({ title })}
          />
        </Field>
        {form !== 'plain' && (
          <Field label="Largest file">
            <Input placeholder="No limit" value={draft.limit} onValue={(limit) => onChange({ limit })} />
          </Field>
        )}
      </div>
      <Field
        label="Into the folder"
        hint="Each visit gets a folder of its own in it. This is not enforced: with another program, whoever has the link can store files anywhere in the container."
      >
        <Input value={draft.folder} onValue={(folder) => onChange({ folder })} />
      </Field>
    </>
  );
}

export function TermsFields({ draft, onChange, form }: Props & { form: LinkForm }): ReactNode {
  const { until, password, user } = draft;
  const clock = useNetworkInfo();
  return (
    <>
      <DeadlineField
        label="The link ends"
        clock={clock}
        value={until}
        onChange={(until) => onChange({ until })}
      />
      {form === 'short' && (
        <Checkbox
          label="Ask for a password"
          checked={password !== undefined}
          onChange={({ target }) => onChange({ password: target.checked ? '' : undefined })}
        />
      )}
      {form === 'short' && password !== undefined && (
        <Field
          label="Password"
          hint="Send it apart from the link; it is not kept here. Whoever has the link can guess without limit, so use several words."
        >
          <Input required value={password} onValue={(password) => onChange({ password })} />
        </Field>
      )}
      <Field
        label="Only for this account"
        hint="Leave it empty for anyone who has the link. They need no wallet."
      >
        <Input mono placeholder="N…" value={user} onValue={(user) => onChange({ user })} />
      </Field>
    </>
  );
}
