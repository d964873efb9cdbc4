import { signerAddress } from '../../neofs/crypto/signatures.ts';
import { type AnySessionToken, isSessionV2 } from '../../neofs/messages/any-session.ts';
import { issuerOf, subjectsOf, verifySessionSignature } from '../../neofs/tokens/session.ts';
import { delegationFaults, formFaults, hasNamedSubjects } from '../../neofs/tokens/session-rules.ts';
import { formatDate, formatDuration } from '../../ui/format.ts';

export interface Finding {
  result: 'passed' | 'failed' | 'unchecked';
  text: string;
}

export interface Moment {
  unixSeconds: number;
  /** Unset while no node has answered. */
  epoch?: bigint;
}

const passed = (text: string): Finding => ({ result: 'passed', text });
const failed = (text: string): Finding => ({ result: 'failed', text });
const unchecked = (text: string): Finding => ({ result: 'unchecked', text });

async function signatureFinding(token: AnySessionToken): Promise<Finding> {
  if (!token.signature) return failed('It is not signed.');
  const signer = signerAddress(token.signature);
  if (signer !== issuerOf(token)) return failed(`It is signed by ${signer}, who is not its issuer.`);
  const verdict = await verifySessionSignature(token);
  if (verdict === 'unverifiable')
    return unchecked('Its signature is a script, which only the chain can run.');
  return verdict === 'valid'
    ? passed(`Its issuer signed it, in scheme ${token.signature.scheme}.`)
    : failed('Its signature does not match: the token was changed after it was signed.');
}

function lifetimeFinding(token: AnySessionToken, { unixSeconds, epoch }: Moment): Finding {
  const { iat = 0n, nbf = 0n, exp = 0n } = token.body?.lifetime ?? {};
  const start = iat > nbf ? iat : nbf;
  if (isSessionV2(token)) {
    if (exp < unixSeconds) return failed(`It expired on ${formatDate(Number(exp) * 1000)}.`);
    if (start > unixSeconds) return failed(`It is not valid before ${formatDate(Number(start) * 1000)}.`);
    return passed(`It is in force for another ${formatDuration(Number(exp) - unixSeconds)}.`);
  }
  if (epoch === undefined)
    return unchecked('Its lifetime is in epochs, and no node has said which one this is.');
  if (exp < epoch) return failed(`It expired with epoch ${exp}; this is epoch ${epoch}.`);
  if (start > epoch) return failed(`It is not valid before epoch ${start}; this is epoch ${epoch}.`);
  return passed(`It is in force: this is epoch ${epoch}.`);
}

function delegationFindings(token: AnySessionToken): Finding[] {
  if (!isSessionV2(token) || !token.origin) return [];
  const faults = delegationFaults(token);
  if (faults.length > 0) return faults.map(failed);
  const byName = hasNamedSubjects(token.origin) && !subjectsOf(token.origin).includes(issuerOf(token));
  return [
    passed('It stays within the token that it comes from.'),
    ...(byName ? [unchecked('Its issuer may hold that token under a name, which a node looks up.')] : []),
  ];
}

/** Makes the checks that a node makes on one token of a delegation chain. */
export async function findingsOf(token: AnySessionToken, moment: Moment): Promise<Finding[]> {
  return [
    await signatureFinding(token),
    ...formFaults(token).map(failed),
    lifetimeFinding(token, moment),
    ...delegationFindings(token),
  ];
}
