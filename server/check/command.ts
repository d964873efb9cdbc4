import { junitXml } from '../../src/conformance/junit.ts';
import { tally } from '../../src/conformance/report.ts';
import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import { createSigner } from '../../src/neofs/crypto/keys.ts';
import { CallError, messageOf, UnsupportedError } from '../../src/neofs/errors.ts';
import { grpcWebTransport } from '../../src/neofs/transport/grpc-web.ts';
import type { Transport } from '../../src/neofs/transport/transport.ts';
import { grpcTransport } from '../../src/node/grpc-transport.ts';
import { type NodeFlag, urlOf } from '../net/node-address.ts';
import { StartupError } from '../startup-error.ts';
import { compare } from './compare.ts';
import { readCollectionFile, writeReport } from './files.ts';
import { CHECK_HELP, type CheckFlags, parseCheckFlags } from './flags.ts';
import { readKey } from './key.ts';
import { terminalSafe, printLines } from './print.ts';
import { reach } from './reach.ts';
import { runChecks } from './run.ts';

const EXIT = { same: 0, different: 1, stopped: 130 };

type Open = (node: NodeFlag) => Transport;

function nodeText({ connection, capabilities }: NeoFSClient): string {
  const { flavour, reportedVersion: version = capabilities.version } = capabilities;
  return `${connection.endpoint} (${flavour === 'frostfs' ? 'FrostFS' : `NeoFS API ${version.major}.${version.minor}`})`;
}

async function check(flags: CheckFlags, open: Open, signal: AbortSignal): Promise<number> {
  const { collectionFile, junitFile, comparison } = flags;
  const collection = collectionFile === undefined ? undefined : await readCollectionFile(collectionFile);
  const signer = await createSigner(flags.key && (await readKey(flags.key)));
  const client = await reach(open(flags.node), signer, signal);
  const against = comparison && (await reach(open(comparison.against), signer, signal));
  const title = against
    ? `${nodeText(client)} against ${nodeText(against)}`
    : `${collection?.name ?? 'Conformance'} on ${nodeText(client)}`;
  if (!flags.quiet) printLines([`${title}, as ${client.account}`]);

  const run = { client, flags, signal };
  const { results, leftovers, failure } = await (against
    ? compare(run, against, comparison)
    : runChecks(run, collection));
  for (const id of leftovers)
    console.error(terminalSafe(`Container ${id}, of ${client.account}, could not be removed.`));
  if (junitFile !== undefined) await writeReport(junitFile, junitXml(title, results));
  if (failure) throw failure;
  if (signal.aborted) return EXIT.stopped;
  return leftovers.length === 0 && tally(results).failed === 0 ? EXIT.same : EXIT.different;
}

/** Runs `neofs-explorer check`, and returns its exit code. */
export async function checkCommand(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(CHECK_HELP);
    return EXIT.same;
  }
  const flags = parseCheckFlags(args);
  const transports: (Transport & { close?(): void })[] = [];
  const open: Open = (node) => {
    const transport = typeof node === 'string' ? grpcWebTransport(node) : grpcTransport(urlOf(node));
    transports.push(transport);
    return transport;
  };
  const stopping = new AbortController();
  const stop = (): void => {
    if (stopping.signal.aborted) process.exit(EXIT.stopped);
    console.error('Stopping, and removing what the run made. Interrupt again to leave at once.');
    stopping.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  // When a pipe closes early, as with `| head`, stop cleanly so that the containers are still removed.
  process.stdout.on('error', () => stopping.abort());
  try {
    return await check(flags, open, stopping.signal);
  } catch (cause) {
    if (stopping.signal.aborted) return EXIT.stopped;
    if (!(cause instanceof CallError || cause instanceof UnsupportedError)) throw cause;
    throw new StartupError(terminalSafe(`The checks could not run. ${messageOf(cause)}`), { cause });
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    for (const transport of transports) transport.close?.();
  }
}
