import type { NeoFSClient } from '../../src/neofs/client/client.ts';
import type { Signer } from '../../src/neofs/crypto/signatures.ts';
import { CallError, messageOf } from '../../src/neofs/errors.ts';
import { connect } from '../../src/neofs/network/connect.ts';
import type { Transport } from '../../src/neofs/transport/transport.ts';
import { rootCauseOf } from '../net/root-cause.ts';
import { StartupError } from '../startup-error.ts';
import { terminalSafe } from './print.ts';

const CERTIFICATE_ADVICE =
  'Its certificate was refused. To trust a self-signed one, or a private authority’s, name that PEM file in NODE_EXTRA_CA_CERTS.';

/** Connects a command to a network. If no endpoint answers, the error says why the first did not. */
export async function reach(
  transports: Transport | Transport[],
  signer: Signer,
  signal: AbortSignal,
): Promise<NeoFSClient> {
  try {
    return await connect(transports, { identity: { signer }, signal });
  } catch (cause) {
    if (!(cause instanceof CallError)) throw cause;
    const [first] = [transports].flat();
    const reasons = [...new Set([messageOf(cause), rootCauseOf(cause)])].join(' ');
    const remedy = /certificate/i.test(reasons) ? `\n${CERTIFICATE_ADVICE}` : '';
    const problem = terminalSafe(`${first?.endpoint} does not answer as a node. ${reasons}`);
    throw new StartupError(problem + remedy, { cause });
  }
}
