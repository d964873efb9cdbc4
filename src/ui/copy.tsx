import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button, type ButtonProps, IconButton } from './button.tsx';
import { copyText } from './copy-text.ts';
import { cx } from './cx.ts';
import { shortId } from './format.ts';

const TICK_MS = 1500;

function useCopy(text: string, what?: string): [typeof Copy, () => void] {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(() => setCopied(false), TICK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [copied]);
  return [copied ? Check : Copy, () => void copyText(text, what).then(setCopied)];
}

interface CopyIdProps {
  value: string;
  what?: string;
  full?: boolean;
}

/** An ID, shortened in the middle, that copies on a click. `what` names it: "container ID". */
export function CopyId({ value, what = 'ID', full }: CopyIdProps): ReactNode {
  const [Glyph, copy] = useCopy(value, what);
  return (
    <button
      type="button"
      onClick={copy}
      title={value}
      aria-label={`Copy ${what} ${value}`}
      className="group -mx-1 inline-flex min-h-6 max-w-full items-center gap-1 rounded px-1 text-left font-mono text-xs hover:bg-hover"
    >
      <span className={full ? 'break-all' : 'truncate'}>{full ? value : shortId(value)}</span>
      <Glyph className="size-3! text-muted opacity-60 group-hover:opacity-100" />
    </button>
  );
}

export function CopyButton({
  text,
  what,
  children = 'Copy',
  ...rest
}: ButtonProps & { text: string; what?: string }): ReactNode {
  const [icon, copy] = useCopy(text, what);
  return (
    <Button icon={icon} onClick={copy} {...rest}>
      {children}
    </Button>
  );
}

interface CodeBlockProps {
  label: string;
  text: string;
  wrap?: boolean;
  className?: string;
}

export function CodeBlock({ label, text, wrap, className = 'max-h-80' }: CodeBlockProps): ReactNode {
  const [icon, copy] = useCopy(text);
  return (
    <div className="relative min-w-0 rounded-lg border bg-canvas">
      <pre
        role="group"
        aria-label={label}
        tabIndex={0}
        className={cx(
          'overflow-auto rounded-lg p-3 pr-10 font-mono text-xs leading-5',
          wrap && 'whitespace-pre-wrap wrap-anywhere',
          className,
        )}
      >
        {text}
      </pre>
      <IconButton
        label={`Copy ${label}`}
        icon={icon}
        size="sm"
        onClick={copy}
        className="absolute top-1.5 right-1.5 bg-canvas"
      />
    </div>
  );
}
