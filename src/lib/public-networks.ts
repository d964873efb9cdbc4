export const PUBLIC_NETWORK_NAMES = ['mainnet', 'testnet'] as const;
export type PublicNetwork = (typeof PUBLIC_NETWORK_NAMES)[number];

/** `magic` is the FS chain's, which storage nodes report. */
export const PUBLIC_NETWORKS: Record<PublicNetwork, { label: string; magic: bigint }> = {
  mainnet: { label: 'MainNet', magic: 91414437n },
  testnet: { label: 'TestNet', magic: 735783775n },
};

export const publicNetworkOf = (magic: bigint): PublicNetwork | undefined =>
  PUBLIC_NETWORK_NAMES.find((name) => PUBLIC_NETWORKS[name].magic === magic);
