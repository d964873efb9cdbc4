import { InputError } from '../../lib/input.ts';
import type { Abortable, NeoFSClient } from '../../neofs/client/client.ts';
import { type CallObserver, Connection } from '../../neofs/client/connection.ts';
import type { Signer } from '../../neofs/crypto/signatures.ts';
import type { Transport } from '../../neofs/transport/transport.ts';
import { type LoggedCall, observeCalls } from '../log/call-log.ts';
import type { CallSpec } from './call-spec.ts';
import { formCall, type FormedCall } from './form-call.ts';

export interface DeliveryOptions extends Abortable {
  /** The node to ask; by default the one that the client uses now. A failure never moves on to another. */
  transport?: Transport;
}

/** The account's own token must not leave the network that it was signed for. */
export function refuseForeignNode(
  { connection }: NeoFSClient,
  formed: FormedCall,
  transport?: Transport,
): void {
  if (!transport || !formed.hasAccountToken) return;
  if (connection.options.transports.some(({ endpoint }) => endpoint === transport.endpoint)) return;
  throw new InputError(
    `Not sent, because your session token was not signed for ${transport.endpoint}. Set the session token to none, or sign with another key.`,
  );
}

/** Sends signed messages once. A failure of the call is in the returned record, and is not thrown. */
export async function deliver(
  { connection, options: { action } }: NeoFSClient,
  { method, requests }: FormedCall,
  { transport, signal }: DeliveryOptions = {},
): Promise<LoggedCall> {
  const { options } = connection;
  let logged: LoggedCall | undefined;
  const observers = [observeCalls((call) => (logged = call)), options.observer];
  const observer: CallObserver = (start) => {
    const records = observers.map((observe) => observe?.(start));
    return {
      reply: (bytes) => records.forEach((record) => record?.reply(bytes)),
      end: (outcome) => records.forEach((record) => record?.end(outcome)),
    };
  };
  const transports = transport
    ? [transport]
    : options.transports.filter(({ endpoint }) => endpoint === connection.endpoint).slice(0, 1);
  const replies = new Connection({ ...options, transports, observer }).exchange(
    method,
    requests.map((bytes) => [bytes]),
    { signal, action },
  );
  try {
    while (!(await replies.next()).done);
  } catch (error) {
    if (!logged) throw error;
  }
  return logged as LoggedCall;
}

/** Forms, signs and sends any request, well-made or not, and returns its record with the node's status. */
export async function sendCall(
  client: NeoFSClient,
  spec: CallSpec,
  options: DeliveryOptions & { /** The key for `key: 'other'`. */ other?: Signer } = {},
): Promise<LoggedCall> {
  const formed = await formCall(client, spec, options.other);
  refuseForeignNode(client, formed, options.transport);
  return deliver(client, formed, options);
}
