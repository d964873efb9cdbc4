import { terminalSafe } from '../check/print.ts';
import type { CopyFlags, Direction } from './flags.ts';
import type { Progress, Report } from './report.ts';

const JSON_VERSION = 1;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';
const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];

const figure = (value: number): string => value.toLocaleString('en', { maximumFractionDigits: 1 });
const filesText = (count: number): string => `${figure(count)} ${count === 1 ? 'file' : 'files'}`;

function sizeText(bytes: number): string {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${figure(bytes / 1024 ** power)} ${UNITS[power]}`;
}

/** Keeps one line up to date on a terminal, until the returned function is called. A log gets none of it. */
export function showProgress(progress: Progress): () => void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return () => {};
  const timer = setInterval(() => {
    const { files, bytes, totalFiles, totalBytes } = progress;
    const line = totalFiles
      ? `${figure(files)} of ${filesText(totalFiles)}, ${sizeText(bytes)} of ${sizeText(totalBytes)}`
      : 'Looking for files…';
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || Infinity) - 1));
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    stderr.write(CLEAR_LINE);
  };
}

/** On one line, where the escapes that make it safe for a terminal are also JSON's own. */
export function printJson(direction: Direction, report: Report, flags?: CopyFlags): void {
  const about = flags && {
    containerId: flags.containerId,
    folder: `/${flags.folder}`,
    dryRun: Boolean(flags.dryRun),
  };
  const format = `neofs-explorer-${direction}`;
  console.log(terminalSafe(JSON.stringify({ format, version: JSON_VERSION, ...about, ...report })));
}

/** Each line starts with a word of ours, so that no name is taken for a command to a CI system. */
export function printReport(direction: Direction, report: Report, { dryRun }: CopyFlags): void {
  const { copied, unchanged, trashed, skipped, failed, warnings, error, site, publicUrl } = report;
  const [done, planned] = direction === 'push' ? ['Stored', 'Would store'] : ['Fetched', 'Would fetch'];
  const [copying, trashing] = dryRun ? [planned, 'Would trash'] : [done, 'Trashed'];
  const bytes = copied.reduce((sum, { size }) => sum + size, 0);
  const counts = [
    [unchanged, 'unchanged'],
    [trashed.length, dryRun ? 'to trash' : 'moved to the trash'],
    [skipped.length, 'skipped'],
    [failed.length, 'failed'],
  ] as const;
  const total = [
    `${copying} ${filesText(copied.length)} (${sizeText(bytes)})`,
    ...counts.filter(([count]) => count > 0).map(([count, word]) => `${figure(count)} ${word}`),
  ];
  const print = (write: (text: string) => void, lines: string[]): unknown =>
    lines.length > 0 && write(lines.map(terminalSafe).join('\n'));
  print(console.log, [
    ...(dryRun ? copied : []).map(({ path }) => `${copying} ${path}`),
    ...trashed.map((path) => `${trashing} ${path}`),
  ]);
  print(console.error, [
    ...skipped.map(({ path, reason }) => `Skipped ${path}: ${reason}`),
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...failed.map(({ path, reason }) => `Failed ${path}: ${reason}`),
    ...(error === undefined ? [] : [`Not finished: ${error}`]),
  ]);
  print(console.log, [
    `${total.join(', ')}.`,
    ...(site ? [`Site: ${site.url}`] : []),
    ...(site?.command ? [`It opens there while “${site.command}” runs.`] : []),
    ...(publicUrl ? [`Public URL: ${publicUrl}`] : []),
  ]);
}
