import type { PublicNetwork } from './public-networks.ts';

/** A chain that pays for storage. `play` is the sandbox's, which only the demo wallet is on. */
export type NeoChain = PublicNetwork | 'private' | 'play';

export const CHAIN_NAMES: Record<NeoChain, string> = {
  mainnet: 'Neo N3 MainNet',
  testnet: 'Neo N3 TestNet',
  private: 'a private Neo chain',
  play: 'the sandbox’s play chain',
};

/** One call of a contract on the main chain, sent and paid for by a wallet's account. */
export interface ContractCall {
  /** The only chain that it may be sent on. On any other, the same hashes name someone else. */
  chain: NeoChain;
  /** As Neo shows it: `0x` and 40 digits. */
  scriptHash: string;
  operation: string;
  args: { type: string; value: string | null }[];
  /** Makes the transaction fail unless the method returns true. A method that returns nothing must not have it. */
  abortOnFail?: boolean;
  scopes: 'CalledByEntry' | 'CustomContracts';
  allowedContracts?: string[];
}
