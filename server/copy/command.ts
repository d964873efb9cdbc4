import path from 'node:path';
import { isAbort } from '../../src/neofs/errors.ts';
import { KEY_VARIABLE, keyInEnvironment, readKey } from '../check/key.ts';
import { terminalSafe } from '../check/print.ts';
import { StartupError } from '../startup-error.ts';
import { userDataFolder } from '../user-data.ts';
import { connectFor } from './connect.ts';
import { type CopyFlags, type Direction, HELP, parseCopyFlags } from './flags.ts';
import { printJson, printReport, showProgress } from './print.ts';
import { emptyReport, noProgress, reasonOf, type Report } from './report.ts';
import type { Run } from './run.ts';

const EXIT = { done: 0, failed: 1, notStarted: 2, interrupted: 130 };

async function copy(
  direction: Direction,
  flags: CopyFlags,
  report: Report,
  signal: AbortSignal,
): Promise<void> {
  const { keyFile: file, address } = flags;
  const secret = await (file === undefined ? keyInEnvironment(address) : readKey({ file, address }));
  if (!secret && (direction === 'push' || address))
    throw new StartupError(`Name a key file with --key, or put the key in ${KEY_VARIABLE}.`);
  const run: Run = {
    client: await connectFor(flags, secret, signal),
    signal,
    report,
    progress: noProgress(),
  };
  const hideProgress = showProgress(run.progress);
  try {
    if (direction === 'pull') return await (await import('./pull.ts')).pull(run, flags);
    const [{ push }, { addSiteAddress }] = await Promise.all([
      import('./push.ts'),
      import('./site-address.ts'),
    ]);
    const dataFolder = path.join(userDataFolder(), 'neofs-explorer', 'push');
    const { files } = await push(run, { ...flags, dataFolder, key: secret && { secret, file } });
    if (report.failed.length === 0) await addSiteAddress(run, flags, files);
  } finally {
    hideProgress();
  }
}

/** Runs `neofs-explorer push` or `pull`, and returns its exit code. */
export async function copyCommand(direction: Direction, args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(HELP[direction]);
    return EXIT.done;
  }
  const report = emptyReport();
  const stopping = new AbortController();
  const stop = (): void => (stopping.signal.aborted ? process.exit(EXIT.interrupted) : stopping.abort());
  process.on('SIGINT', stop).on('SIGTERM', stop);
  let flags: CopyFlags | undefined;
  let code: number;
  try {
    flags = parseCopyFlags(direction, args);
    await copy(direction, flags, report, stopping.signal);
    code = report.failed.length > 0 ? EXIT.failed : EXIT.done;
  } catch (error) {
    code = !flags || error instanceof StartupError ? EXIT.notStarted : EXIT.failed;
    if (stopping.signal.aborted) code = EXIT.interrupted;
    report.error = isAbort(error) ? 'It was interrupted. Run it again to go on.' : reasonOf(error);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    // Ends whatever still waits for a silent node.
    stopping.abort();
  }
  if (args.includes('--json')) printJson(direction, report, flags);
  else if (flags && code !== EXIT.notStarted) printReport(direction, report, flags);
  else console.error(terminalSafe((report.error ?? '').replaceAll('\n', ' ')));
  return code;
}
