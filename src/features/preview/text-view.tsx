import { lazy, type ReactNode, Suspense, useMemo, useState } from 'react';
import type { FileKind } from '../../files/kinds.ts';
import { isText } from '../../files/text/detect.ts';
import { unreadableIn } from '../../files/text/encodings.ts';
import { Button } from '../../ui/button.tsx';
import { EncodingChoice, QuietSelect } from '../../ui/encoding-choice.tsx';
import { formatCount } from '../../ui/format.ts';
import { readSheet, SEPARATORS } from './csv-rows.ts';
import { CsvTable } from './csv-table.tsx';
import { NoPreview, ReadFrame } from './frame.tsx';
import { hexDump, indentJson } from './layouts.ts';
import { TEXT_STEP, useBytes, type ViewProps } from './use-bytes.ts';
import { useText } from './use-text.ts';

const Markdown = lazy(() => import('./markdown.tsx'));

const HEX_STEP = 4 * 1024;

const LOOKS = {
  columns: '',
  code: 'whitespace-pre-wrap wrap-anywhere',
  // Each line takes the direction of its own first letter.
  prose: 'whitespace-pre-wrap wrap-anywhere [unicode-bidi:plaintext]',
};

const Source = ({ text, look }: { text: string; look: keyof typeof LOOKS }): ReactNode => (
  <pre className={`p-3 font-mono text-xs leading-5 [tab-size:4] ${LOOKS[look]}`}>{text}</pre>
);

export function TextView({
  kind,
  tools,
  ...view
}: ViewProps & { kind: FileKind; tools?: ReactNode }): ReactNode {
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
  if (binary) return <NoPreview view={view}>This file holds no readable text.</NoPreview>;

  const formatted =
    (sheet && <CsvTable sheet={sheet} />) ||
    (json && <Source text={json} look="code" />) ||
    (kind === 'markdown' && <Markdown text={text} head={view.head} />);
  return (
    <ReadFrame
      read={decoded ? read : { ...read, bytes: undefined }}
      view={view}
      tools={
        decoded && (
          <>
            {unreadable > 0 && (
              <span className="text-warn">{formatCount(unreadable, 'unreadable character')}</span>
            )}
            {(view.technical || decoded.guessed || unreadable > 0) && (
              <EncodingChoice value={decoded.encoding} guessed={decoded.guessed} onChange={decoded.choose} />
            )}
            {sheet && !plain && (view.technical || sheet.ambiguous) && (
              <QuietSelect
                label="Separator"
                value={sheet.separator}
                guessed={sheet.ambiguous}
                options={new Map([[sheet.separator, `“${sheet.separator}”`], ...SEPARATORS])}
                onChange={setSeparator}
              />
            )}
            {formatted && (
              <Button size="sm" onClick={() => setPlain(!plain)}>
                {plain ? 'Show formatted' : 'Show the source'}
              </Button>
            )}
            {tools}
          </>
        )
      }
    >
      <Suspense>
        {(!plain && formatted) || <Source text={text} look={kind === 'json' ? 'code' : 'prose'} />}
      </Suspense>
    </ReadFrame>
  );
}

export function HexView(view: ViewProps): ReactNode {
  const read = useBytes(view.head, HEX_STEP);
  return (
    <ReadFrame
      read={read}
      view={view}
      tools={
        <Button size="sm" onClick={view.toggleBytes}>
          Hide the bytes
        </Button>
      }
    >
      {read.bytes && <Source look="columns" text={hexDump(read.bytes)} />}
    </ReadFrame>
  );
}
