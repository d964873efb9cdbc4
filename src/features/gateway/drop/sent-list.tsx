import { Clock, RotateCw, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { isFolderPath } from '../../../files/paths.ts';
import { guestWords } from '../../../shared/errors/guest-words.ts';
import { useStore } from '../../../shared/shell/use-store.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { FileName } from '../../../ui/file-name.tsx';
import { factLine, formatCount, formatNumber, formatSize } from '../../../ui/format.ts';
import { Disclosure } from '../../../ui/page.tsx';
import { Progress } from '../../../ui/progress.tsx';
import { TONES } from '../../../ui/tone.ts';
import { visibleText } from '../../../ui/visible-text.tsx';
import { type SentFile, stateOf, type Visit } from './visit.ts';

const ROWS_AT_ONCE = 200;

const LOOKS = {
  arrived: { ...TONES.ok, label: 'Arrived' },
  failed: { ...TONES.danger, label: 'Not sent' },
  sending: { icon: Clock, text: 'text-muted', label: 'Sending' },
};

interface Props {
  visit: Visit;
  maxBytes?: bigint;
}

function troubleWith({ transfer }: SentFile, maxBytes = 0n): string | undefined {
  if (!transfer) return `It is above this link’s limit of ${formatSize(maxBytes)}.`;
  if (transfer.is('retrying')) return 'The connection failed. Trying again…';
  if (!transfer.is('failed', 'paused')) return undefined;
  return transfer.error ? guestWords(transfer.error) : 'Your wallet did not approve it.';
}

interface RowProps extends Props {
  file: SentFile;
  state: keyof typeof LOOKS;
  /** Only its trouble is read aloud, since the rest mostly share it. */
  isFirst?: boolean;
}

function Row({ file, state, visit, maxBytes, isFirst }: RowProps): ReactNode {
  const { path, size, transfer } = file;
  const { icon: Glyph, text, label } = LOOKS[state];
  const name = visibleText(path);
  const trouble = state !== 'arrived' && troubleWith(file, maxBytes);
  const hasOwn = transfer !== undefined && transfer.work.lane !== 'planning';
  return (
    <li className="flex min-h-10 items-center gap-3 py-1 pr-2 pl-3">
      <span role="img" aria-label={label} className={text}>
        <Glyph />
      </span>
      <div className="min-w-0 flex-1">
        <FileName name={path} />
        {hasOwn && transfer.is('running') && (
          <Progress label={name} value={size ? transfer.movedBytes / size : undefined} className="my-1" />
        )}
        {trouble && (
          <p className={`text-xs wrap-anywhere ${text}`} role={isFirst ? 'alert' : undefined}>
            {trouble}
          </p>
        )}
      </div>
      <span className="shrink-0 pr-1 text-muted tabular-nums">
        {isFolderPath(path) ? 'Empty folder' : formatSize(size)}
      </span>
      {transfer && state === 'failed' && (
        <IconButton
          size="sm"
          label={`Send ${name} again`}
          icon={RotateCw}
          onClick={() => visit.retry([file])}
        />
      )}
      {hasOwn && state !== 'arrived' && (
        <IconButton size="sm" label={`Cancel ${name}`} icon={X} onClick={() => visit.cancel(file)} />
      )}
    </li>
  );
}

/** Every file of a visit. Those that have not arrived come first. */
export function SentList({ visit, maxBytes }: Props): ReactNode {
  const files = useStore(visit.files).map((file, key) => ({ file, key, state: stateOf(file) }));
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  const [failed = [], sending = [], arrived = []] = (['failed', 'sending', 'arrived'] as const).map((state) =>
    files.flatMap((each) => (each.state === state ? { ...each, state } : [])),
  );
  const rows = [...failed, ...sending, ...arrived];
  if (rows.length === 0) return null;
  const retriable = failed.map(({ file }) => file).filter(({ transfer }) => transfer);
  const count = arrived.filter(({ file }) => !isFolderPath(file.path)).length;
  return (
    <section aria-label="Transfers" className="space-y-2">
      <div className="flex min-h-8 flex-wrap items-center justify-between gap-2">
        <div role="status">
          <h2 className="text-[15px] font-semibold">
            {factLine(
              arrived.length > 0 && `Uploaded ${formatCount(count, 'file')}`,
              sending.length > 0 && `${formatNumber(sending.length)} on the way`,
              failed.length > 0 && `${formatNumber(failed.length)} not sent`,
            )}
          </h2>
          <p className="text-muted">
            {sending.length > 0 && 'Keep this page open until all have arrived.'}
            {rows.length === arrived.length && 'All have arrived. You can add more, or close this page.'}
          </p>
        </div>
        {retriable.length > 0 && (
          <Button icon={RotateCw} onClick={() => visit.retry(retriable)}>
            Try again
          </Button>
        )}
      </div>
      <ul aria-label="Your files" className="card divide-y">
        {rows.slice(0, shown).map(({ key, ...row }, index) => (
          <Row key={key} {...row} visit={visit} maxBytes={maxBytes} isFirst={index === 0} />
        ))}
      </ul>
      {rows.length > shown && <Button onClick={() => setShown(shown + ROWS_AT_ONCE)}>Show more</Button>}
    </section>
  );
}

/** What arrived before the page was loaded again. */
export function EarlierList({ visit }: Props): ReactNode {
  const { earlier } = visit;
  if (earlier.length === 0) return null;
  return (
    <Disclosure
      open={earlier.length <= ROWS_AT_ONCE}
      summary={`Sent earlier: ${formatCount(earlier.length, 'file')}`}
    >
      <ul aria-label="Sent earlier" className="card divide-y">
        {earlier.map((file, index) => (
          <Row key={index} file={file} state="arrived" visit={visit} />
        ))}
      </ul>
    </Disclosure>
  );
}
