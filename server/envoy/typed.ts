export const typed = (name: string, fields: object = {}): object => ({
  '@type': `type.googleapis.com/envoy.extensions.${name}`,
  ...fields,
});

/** A filter, a logger or a transport socket, by its name and the type of its settings. */
export const extension = (name: string, type: string, fields?: object): object => ({
  name: `envoy.${name}`,
  typed_config: typed(type, fields),
});

export const tlsSocket = (context: string, fields: object): object =>
  extension('transport_sockets.tls', `transport_sockets.tls.v3.${context}`, fields);
