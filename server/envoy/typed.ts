export const typed = (name: string, fields: object = {}): object => ({
  '@type': `type.googleapis.com/envoy.extensions.${name}`,
  ...fields,
});

export const tlsSocket = (context: string, fields: object): object => ({
  name: 'envoy.transport_sockets.tls',
  typed_config: typed(`transport_sockets.tls.v3.${context}`, fields),
});
