import type { ReactNode } from 'react';
import { encode } from 'uqr';
import { utf8 } from '../lib/bytes.ts';

/** The most that the largest QR code holds. */
const MAX_BYTES = 2953;

interface QrCodeProps {
  text: string;
  label: string;
  className?: string;
}

export function QrCode({ text, label, className = 'size-56' }: QrCodeProps): ReactNode {
  if (utf8(text).length > MAX_BYTES) return <p className="text-muted">This is too long for a QR code.</p>;
  const { data, size } = encode(text, { border: 3, ecc: 'L' });
  const path = data.flatMap((row, y) => row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${size} ${size}`}
      shapeRendering="crispEdges"
      className={`max-w-full rounded-lg border bg-white ${className}`}
    >
      <path d={path} className="fill-black" />
    </svg>
  );
}
