import { TransportError } from '../neofs/errors.ts';
import * as connecting from '../neofs/network/connect.ts';
import * as info from '../neofs/network/info.ts';
import * as policyText from '../neofs/policy/parse.ts';
import * as placement from '../neofs/policy/placement.ts';
import * as policyPrinter from '../neofs/policy/print.ts';
import * as statuses from '../neofs/status/describe.ts';
import * as is from './arguments.ts';
import { checked, checkedCall } from './arguments.ts';
import { CheckedClient, clientOptions } from './checked-client.ts';
import { pageAddress } from './page-address.ts';
import { refusedOrigin } from './refused-origin.ts';

const endpoint: is.Rule = (value, name) =>
  typeof value === 'object' ? is.fields({ call: is.callback })(value, name) : is.url(value, name);

/**
 * Connects to the grpc-web endpoints of one network, and finds out what its nodes can do. Calls fail over between
 * the endpoints. Without an identity the client is a guest under a throwaway key.
 *
 * @example
 * const signer = await createSigner(parsePrivateKey(wif));
 * const client = await connect('http://127.0.0.1:7070/node/0', { identity: { signer } });
 */
export const connect: typeof connecting.connect = async (...args) => {
  const [endpoints] = checked('connect', args, {
    endpoints: Array.isArray(args[0]) ? is.listOf(endpoint) : endpoint,
  });
  const options = clientOptions('connect', args[1], 'capabilities observer roundTripMs stallMs');
  try {
    const client = await connecting.connect(endpoints, options);
    return new CheckedClient(client.connection, client.options);
  } catch (error) {
    const [first] = [endpoints].flat();
    if (!(error instanceof TransportError) || typeof first !== 'string') throw error;
    if (error.fault === 'http') throw (await pageAddress(first, error)) ?? error;
    throw (error.fault === 'unreachable' && (await refusedOrigin(first, error))) || error;
  }
};

/** The network's epoch, limits and settings. */
export const getNetworkInfo: typeof info.getNetworkInfo = async (...args) =>
  info.getNetworkInfo(...checkedCall('getNetworkInfo', args));

/** The storage nodes of the current epoch. */
export const getNetmap: typeof info.getNetmap = async (...args) =>
  info.getNetmap(...checkedCall('getNetmap', args));

/** What the connected node says of itself, with its API version. */
export const getNodeInfo: typeof info.getNodeInfo = async (...args) =>
  info.getNodeInfo(...checkedCall('getNodeInfo', args));

/** An account's NeoFS balance, which is `value` / 10^`precision` GAS. */
export const getBalance: typeof info.getBalance = async (...args) =>
  info.getBalance(...checkedCall('getBalance', args, { address: is.owner }));

/** Reads the placement language, such as `REP 2 CBF 1`. It throws an `InputError` that says where a mistake is. */
export const parsePolicy: typeof policyText.parsePolicy = (...args) =>
  policyText.parsePolicy(...checked('parsePolicy', args, { text: is.text }));

/** A placement policy as text that `parsePolicy` reads back, one clause a line. */
export const printPolicy: typeof policyPrinter.printPolicy = (...args) =>
  policyPrinter.printPolicy(...checked('printPolicy', args, { policy: is.object }));

/** The nodes that a network with this map chooses for a container, rule by rule. */
export const containerNodes: typeof placement.containerNodes = (...args) =>
  placement.containerNodes(
    ...checked('containerNodes', args, {
      policy: is.object,
      netmap: is.listOf(is.object),
      containerId: is.id,
    }),
  );

/** A container's nodes, from `containerNodes`, in the order in which they are asked to hold one object. */
export const objectNodes: typeof placement.objectNodes = (...args) =>
  placement.objectNodes(
    ...checked('objectNodes', args, {
      container: is.listOf(is.object),
      netmap: is.listOf(is.object),
      objectId: is.id,
    }),
  );

/** A status code's name, what it means and what to do about it, in English. */
export const describeStatus: typeof statuses.describeStatus = (...args) =>
  statuses.describeStatus(
    ...checked('describeStatus', args, {
      code: is.count,
      flavour: is.optional(is.oneOf(['neofs', 'frostfs'])),
    }),
  );
