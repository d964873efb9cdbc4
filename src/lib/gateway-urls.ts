import type { PublicNetwork } from './public-networks.ts';

export const PUBLIC_GATEWAYS: Record<PublicNetwork, string> = {
  mainnet: 'https://rest.fs.neo.org',
  testnet: 'https://rest.t5.fs.neo.org',
};

export type GatewayKind = 'restGateway' | 'httpGateway';

/** A gateway's address without its last slash. Undefined if no path can follow it. */
export function gatewayBase(text: string): string | undefined {
  const url = text.trim();
  return /^https?:\/\/[^\s?#]+$/i.test(url) && URL.canParse(url) ? url.replace(/\/+$/, '') : undefined;
}

const percentEncoded = (character: string): string =>
  `%${character.charCodeAt(0).toString(16).toUpperCase()}`;

/** Also encodes the marks that would end a link in Markdown, CSS or a shell. */
const segment = (text: string): string => encodeURIComponent(text).replace(/[!'()*]/g, percentEncoded);

export const urlById = (kind: GatewayKind, gateway: string, containerId: string, objectId: string): string =>
  kind === 'restGateway'
    ? `${gateway}/v1/objects/${containerId}/by_id/${objectId}`
    : `${gateway}/get/${containerId}/${objectId}`;

/** The address of the newest object whose attribute has this value, byte for byte. */
export function urlByName(
  kind: GatewayKind,
  gateway: string,
  containerId: string,
  key: 'FilePath' | 'FileName',
  value: string,
): string {
  if (kind === 'httpGateway') return `${gateway}/get_by_attribute/${containerId}/${key}/${segment(value)}`;
  // The REST gateway decodes a value twice, unless the URL encodes something that need not be, as a slash or a letter.
  const spelled = value.includes('%') && !value.includes('/') ? key.replace(/^./, percentEncoded) : key;
  return `${gateway}/v1/objects/${containerId}/by_attribute/${spelled}/${segment(value)}`;
}
