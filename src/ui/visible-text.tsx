import type { ReactNode } from 'react';
import { extensionOf } from './name-pieces.ts';

/** Spaces at either end, controls, and marks that change direction or have no width. Joiners stay: scripts and emoji need them. */
const HIDDEN = /(^\s+|\s+$|[\p{Cc}\u00ad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060\u2066-\u2069\ufeff])/u;

const spelled = (hidden: string): string =>
  [...hidden]
    .map((each) =>
      each === ' ' ? '␣' : `‹U+${each.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}›`,
    )
    .join('');

/** `VisibleText` as a string, for a title or a label. */
export const visibleText = (text: string): string =>
  text
    .split(HIDDEN)
    .map((piece, index) => (index % 2 ? spelled(piece) : piece))
    .join('');

/** Untrusted text, with invisible characters spelled out, and isolated so that it cannot reorder its neighbours. A file's extension stays at the right. */
export function VisibleText({ text }: { text: string }): ReactNode {
  return (
    <bdi
      dir={extensionOf(text) ? 'ltr' : undefined}
      className="whitespace-pre-wrap in-[.truncate]:whitespace-pre"
    >
      {text.split(HIDDEN).map((piece, index) =>
        index % 2 ? (
          <span key={index} className="rounded-sm bg-warn-soft text-warn">
            {spelled(piece)}
          </span>
        ) : (
          piece
        ),
      )}
    </bdi>
  );
}
