import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import type { FileKind } from '../../files/kinds.ts';
import { isText } from '../../files/text/detect.ts';
import { unreadableIn } from '../../files/text/encodings.ts';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { EncodingChoice, QuietSelect } from '../../ui/encoding-choice.tsx';
import { formatCount } from '../../ui/format.ts';
import { readSheet, SEPARATORS } from './csv-rows.ts';
import { CsvTable } from './csv-table.tsx';
import { ReadFrame } from './frame.tsx';
import { hexDump, indentJson } from './layouts.ts';
import { useBytes, type ViewProps } from './use-bytes.ts';
import { useText } from './use-text.ts';

const Markdown = lazy(() => import('./markdown.tsx'));

const TEXT_STEP = 64 * 1024;
const HEX_STEP = 4 * 1024;

const Source = ({ text, wrap = true }: { text: string; wrap?: boolean }): ReactNode => (
  <pre
    className={cx(
      'p-3 font-mono text-xs leading-5 [tab-size:4]',
      wrap && 'whitespace-pre-wrap wrap-anywhere',
    )}
  >
    {text}
  </pre>
);

export function TextView({ kind, ...view }: ViewProps & { kind: FileKind }): ReactNode {
  const read = useBytes(view.head, TEXT_STEP);
  const { bytes, whole } = read;
  const binary = useMemo(() => bytes && !isText(bytes), [bytes]);
  const decoded = useText(view.head, binary ? { ...read, bytes: undefined } : read);
  const [plain, setPlain] = useState(false);
  const [separator, setSeparator] = useState<string>();
  // A browser starts no line at a lone carriage return.
  const text = useMemo(() => decoded?.text.replace(/\r\n?/g, '\n') ?? '', [decoded]);
  const sheet = useMemo(
    () => kind === 'csv' && readSheet(text, whole, separator),
    [kind, text, whole, separator],
  );
  const json = useMemo(() => kind === 'json' && indentJson(text, whole), [kind, text, whole]);
  const unreadable = useMemo(() => unreadableIn(text), [text]);
  if (binary) return <HexView {...view} />;

  const formatted =
    (sheet && <CsvTable sheet={sheet} />) ||
    (json && <Source text={json} />) ||
    (kind === 'markdown' && <Markdown text={text} head={view.head} />);
  return (
    <ReadFrame
      read={decoded ? read : { ...read, bytes: undefined }}
      view={view}
      notes={
        decoded && (
          <>
            {unreadable > 0 && (
              <span className="text-warn">{formatCount(unreadable, 'unreadable character')}</span>
            )}
            {(!view.compact || decoded.guessed || unreadable > 0) && (
              <EncodingChoice value={decoded.encoding} guessed={decoded.guessed} onChange={decoded.choose} />
            )}
            {sheet && !plain && (!view.compact || sheet.ambiguous) && (
              <QuietSelect
                label="Separator"
                value={sheet.separator}
                guessed={sheet.ambiguous}
                options={new Map([[sheet.separator, `“${sheet.separator}”`], ...SEPARATORS])}
                onChange={setSeparator}
              />
            )}
          </>
        )
      }
      tools={
        formatted && (
          <Button size="sm" onClick={() => setPlain(!plain)}>
            {plain ? 'Show formatted' : 'Show the source'}
          </Button>
        )
      }
    >
      <Suspense>{(!plain && formatted) || <Source text={text} />}</Suspense>
    </ReadFrame>
  );
}

export function HexView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, HEX_STEP);
  return (
    <ReadFrame read={read} view={view}>
      {read.bytes && <Source wrap={false} text={hexDump(read.bytes)} />}
    </ReadFrame>
  );
}
