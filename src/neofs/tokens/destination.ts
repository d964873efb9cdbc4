import type { Connection, Destination } from '../client/connection.ts';

export const destinationOf = ({ options }: Connection): Destination =>
  options.destination ?? { endpoints: options.transports.map(({ endpoint }) => endpoint) };

/**
 * Whether a token that was granted for one destination may be sent over a connection. Whoever receives a token can
 * use it, and a node can claim any network, so every endpoint must be one that the token was granted for.
 * The claim must match too, which catches an honest network that took over an old address.
 */
export function maySendOver(granted: Destination, connection: Connection): boolean {
  const { endpoints, networkKey } = destinationOf(connection);
  return networkKey === granted.networkKey && endpoints.every((each) => granted.endpoints.includes(each));
}
