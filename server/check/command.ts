import type { Collection } from '../../src/conformance/collection.ts';
import { runCollection } from '../../src/conformance/collection-run.ts';
import { junitXml } from '../../src/conformance/junit.ts';
import { type CaseResult, resultOfCheck, tally } from '../../src/conformance/report.ts';
import { runGroups } from '../../src/conformance/run.ts';
import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import { connect } from '../../src/neofs/client/connect.ts';
import { createSigner } from '../../src/neofs/crypto/keys.ts';
import { CallError, messageOf } from '../../src/neofs/errors.ts';
import { grpcWebTransport } from '../../src/neofs/transport/grpc-web.ts';
import type { Transport } from '../../src/neofs/transport/transport.ts';
import { rootCauseOf } from '../net/root-cause.ts';
import { StartupError } from '../startup-error.ts';
import { readCollectionFile, readKeyFile, writeReport } from './files.ts';
import { CHECK_HELP, type CheckFlags, parseCheckFlags } from './flags.ts';
import { grpcTransport } from './grpc-transport.ts';
import { inert, resultLines, summaryLines } from './print.ts';

const CERTIFICATE_ADVICE =
  'Its certificate was refused. To trust a private authority, name its PEM file in NODE_EXTRA_CA_CERTS.';
const EXIT = { same: 0, different: 1, stopped: 130 };

interface Run {
  client: NeoFSClient;
  flags: CheckFlags;
  signal: AbortSignal;
  onResult: (result: CaseResult) => void;
}

/** Returns false if some container could not be removed. */
async function checkSuite({ client, flags, signal, onResult }: Run): Promise<boolean> {
  const { leftovers } = await runGroups(client, flags.groups, { signal, onResult });
  for (const id of leftovers) console.error(`Container ${id}, of ${client.account}, could not be removed.`);
  return leftovers.length === 0;
}

async function checkCollection(
  collection: Collection,
  { client, flags, signal, onResult }: Run,
): Promise<boolean> {
  try {
    await runCollection(client, collection, {
      signal,
      variables: flags.variables,
      onResult: (outcome) => onResult(resultOfCheck(collection.name, outcome)),
    });
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  return true;
}

async function check(flags: CheckFlags, transport: Transport, signal: AbortSignal): Promise<number> {
  const { collectionFile, keyFile, junitFile } = flags;
  const collection = collectionFile === undefined ? undefined : await readCollectionFile(collectionFile);
  const signer = await createSigner(keyFile === undefined ? undefined : await readKeyFile(keyFile));
  const client = await connect(transport, { identity: { signer }, signal });
  const { flavour, version } = client.capabilities;
  const title = `${collection?.name ?? 'Conformance'} on ${transport.endpoint}`;
  const kind = flavour === 'frostfs' ? 'FrostFS' : `NeoFS API ${version.major}.${version.minor}`;
  console.log(inert(`${title}: ${kind}, as ${client.account}`));

  const started = performance.now();
  const results: CaseResult[] = [];
  const onResult = (result: CaseResult): void => {
    console.log(resultLines(result, results.at(-1)).join('\n'));
    results.push(result);
  };
  const run = { client, flags, signal, onResult };
  const tidy = await (collection ? checkCollection(collection, run) : checkSuite(run));
  console.log(summaryLines(results, (performance.now() - started) / 1000).join('\n'));
  if (junitFile !== undefined) await writeReport(junitFile, junitXml(title, results));
  if (signal.aborted) return EXIT.stopped;
  return tidy && tally(results).failed === 0 ? EXIT.same : EXIT.different;
}

/** Runs `neofs-explorer check`, and returns its exit code. */
export async function checkCommand(args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(CHECK_HELP);
    return EXIT.same;
  }
  const flags = parseCheckFlags(args);
  const transport: Transport & { close?(): void } =
    typeof flags.node === 'string' ? grpcWebTransport(flags.node) : grpcTransport(flags.node);
  const stopping = new AbortController();
  const stop = (): void => {
    if (stopping.signal.aborted) process.exit(EXIT.stopped);
    console.error('Stopping, and removing what the suite made. Interrupt again to leave at once.');
    stopping.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  // When a pipe closes early, as with `| head`, stop cleanly so that the containers are still removed.
  process.stdout.on('error', () => stopping.abort());
  try {
    return await check(flags, transport, stopping.signal);
  } catch (cause) {
    if (stopping.signal.aborted) return EXIT.stopped;
    if (!(cause instanceof CallError)) throw cause;
    const reasons = [...new Set([messageOf(cause), rootCauseOf(cause)])].join(' ');
    const remedy = /certificate/i.test(reasons) ? `\n${CERTIFICATE_ADVICE}` : '';
    throw new StartupError(inert(`${transport.endpoint} does not answer as a node. ${reasons}`) + remedy, {
      cause,
    });
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    transport.close?.();
  }
}
