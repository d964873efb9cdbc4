import { type ClientOptions, NeoFSClient } from '../neofs/client/client.ts';
import * as is from './arguments.ts';
import { isSlip } from './stray-keys.ts';
import { warn } from './warnings.ts';

const CLIENT_KEYS = 'bearer scheme ttl version xHeaders action bulk coders unprompted';

/** Takes a signer that stands among the options, or in their place, as the identity. A guest's key is thrown away. */
function withIdentity(call: string, given: unknown): unknown {
  const options = (given ?? {}) as Record<string, unknown>;
  if (typeof options.sign === 'function') {
    warn(
      'misplaced-key',
      `${call}: options is a signer, and was taken as options.identity.signer. Write it so.`,
    );
    return { identity: { signer: given } };
  }
  const key = Object.keys(options).find((each) => isSlip(each, 'signer'));
  if (!key || !options[key] || options.identity) return given;
  warn('misplaced-key', `${call}: options.${key} was taken as options.identity.signer. Write it so.`);
  const { [key]: signer, account, issuer, session, headerToken, refused, ...rest } = options;
  return { ...rest, identity: { signer, account, issuer, session, headerToken, refused } };
}

/** Checks the options of a client, and the `others` that this call has. */
export const clientOptions = <Options>(call: string, given: Options, others = ''): Options =>
  is.checked(call, [withIdentity(call, given)] as [Options], {
    options: is.optionsWith(
      { identity: is.optional(is.fields({ signer: is.signer })) },
      `${CLIENT_KEYS} ${others}`,
    ),
  })[0];

/** The client that a program gets. */
export class CheckedClient extends NeoFSClient {
  override with(changes: Partial<ClientOptions>): NeoFSClient {
    return new CheckedClient(this.connection, { ...this.options, ...clientOptions('client.with', changes) });
  }
}
