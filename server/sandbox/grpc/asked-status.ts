import { fromHex } from '../../../src/lib/bytes.ts';
import { type Fault, STATUS_HEADER } from '../../../src/lib/sandbox-controls.ts';
import * as Status from '../../../src/neofs/status/names.ts';
import { badRequest, Refusal } from '../calls/refusal.ts';
import type { SandboxNode } from '../state/node.ts';
import type { RequestEnvelope } from './envelopes.ts';

const MAX_CODE = 2 ** 32 - 1;

function codeInHeader({ metaHeader }: RequestEnvelope): number | undefined {
  const value = metaHeader?.xHeaders.find(({ key }) => key === STATUS_HEADER)?.value;
  if (value === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(value) || Number(value) > MAX_CODE)
    throw badRequest(`${STATUS_HEADER} must be a whole number from 1 to ${MAX_CODE}`);
  return Number(value);
}

/** The status that a tester has asked for, by a fault or in the request itself. */
export function askedStatus(node: SandboxNode, request: RequestEnvelope, fault?: Fault): Refusal | undefined {
  const code = fault?.effect === 'status' ? fault.code : codeInHeader(request);
  if (code === undefined) return undefined;
  const magic = fromHex(node.network.record.magic.toString(16).padStart(16, '0'));
  const details = code === Status.WRONG_MAGIC_NUMBER ? [{ id: 0, value: magic }] : [];
  return new Refusal(code, 'the sandbox answers this, as asked', details);
}
