import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { CodeBlock, CopyButton } from './copy.tsx';
import { formatNumber } from './format.ts';
import { saveFile } from './save-file.ts';

/** A browser takes seconds to lay out megabytes of text. */
const SHOWN_CHARACTERS = 50_000;

interface LongTextProps {
  label: string;
  text: string;
  fileName: string;
  className?: string;
}

/** A code block for text of any length. Of a long one it shows the start, and copies or saves the whole. */
export function LongText({ label, text, fileName, className }: LongTextProps): ReactNode {
  if (text.length <= SHOWN_CHARACTERS)
    return <CodeBlock wrap label={label} text={text} className={className} />;
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap items-center gap-2 text-xs text-muted">
        <span className="mr-auto">
          The first {formatNumber(SHOWN_CHARACTERS)} of {formatNumber(text.length)} characters
        </span>
        <CopyButton size="sm" text={text}>
          Copy all
        </CopyButton>
        <Button size="sm" icon={Download} onClick={() => saveFile(fileName, text)}>
          Save all
        </Button>
      </div>
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className="max-h-96 overflow-auto rounded-lg border bg-canvas p-3 font-mono text-xs leading-5 break-all whitespace-pre-wrap"
      >
        {text.slice(0, SHOWN_CHARACTERS)}…
      </pre>
    </div>
  );
}
