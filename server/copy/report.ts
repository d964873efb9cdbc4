import { getSystemErrorMap } from 'node:util';
import { isUnpaid, UNPAID } from '../../src/neofs/containers/unpaid.ts';
import { messageOf } from '../../src/neofs/errors.ts';

export interface LeftOut {
  /** Below the folder that is copied. */
  path: string;
  reason: string;
}

/** What a push or a pull has done, or in a dry run would do. `--json` prints it. */
export interface Report {
  /** `objectId` is unset in a push's dry run. */
  copied: { path: string; size: number; objectId?: string }[];
  unchanged: number;
  trashed: string[];
  /** Left out by a rule. */
  skipped: LeftOut[];
  failed: LeftOut[];
  warnings: string[];
  /** Why the run as a whole did not reach its end. */
  error?: string;
  /** Where a folder with an `index.html` runs, and the command that must be running for that. */
  site?: { url: string; command?: string };
  /** The address of `index.html`, or else of the first file, on a gateway. */
  publicUrl?: string;
}

export const emptyReport = (): Report => ({
  copied: [],
  unchanged: 0,
  trashed: [],
  skipped: [],
  failed: [],
  warnings: [],
});

export function warn({ warnings }: Report, warning: string): void {
  if (!warnings.includes(warning)) warnings.push(warning);
}

/** Counts what has been dealt with, whether it was copied or not. */
export interface Progress {
  files: number;
  bytes: number;
  totalFiles: number;
  totalBytes: number;
}

export const noProgress = (): Progress => ({ files: 0, bytes: 0, totalFiles: 0, totalBytes: 0 });

/** A system's error comes without its path, which the report gives anyway. */
export function reasonOf(error: unknown): string {
  if (isUnpaid(error)) return `${UNPAID.title}. ${UNPAID.meaning}`;
  const [code, words] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return code ? `The disk refuses it: ${words} (${code}).` : messageOf(error);
}
