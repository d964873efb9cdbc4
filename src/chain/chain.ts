import * as v from 'valibot';
import { tryInput } from '../lib/input.ts';
import { scriptHashOf } from '../neofs/messages/ids.ts';
import { Contract, shaped } from './contract.ts';
import { ChainError, ContractFault, type Rpc } from './rpc.ts';
import { asList, asText, hashText, integerArg, textArg } from './stack.ts';

const NNS_CONTRACT_ID = 1;
const TXT_RECORD = 16;

type ContractName = 'nns' | 'netmap' | 'container' | 'balance';

/** A contract's record is its hash, its address, or `address=` and that. */
function contractHashIn(record: string): string | undefined {
  if (/^(0x)?[0-9a-f]{40}$/i.test(record)) return record;
  return tryInput(() => hashText(scriptHashOf(record.replace(/^address=/, '')))).value;
}

/** The FS chain of one network. It finds each contract by name, once. */
export class Chain {
  readonly #contracts = new Map<ContractName, Promise<Contract>>();

  constructor(
    readonly rpc: Rpc,
    readonly flavour: 'neofs' | 'frostfs' = 'neofs',
  ) {}

  contract(name: ContractName): Promise<Contract> {
    let contract = this.#contracts.get(name);
    if (!contract) {
      contract = name === 'nns' ? Contract.open(this.rpc, NNS_CONTRACT_ID) : this.#find(name);
      this.#contracts.set(name, contract);
      contract.catch(() => this.#contracts.delete(name));
    }
    return contract;
  }

  /** The TXT records of a domain; none if it is not registered. */
  async records(domain: string): Promise<string[]> {
    const nns = await this.contract('nns');
    try {
      return asList(await nns.call('resolve', textArg(domain), integerArg(TXT_RECORD))).map(asText);
    } catch (error) {
      if (error instanceof ContractFault && /not found|has expired/.test(error.reason)) return [];
      throw error;
    }
  }

  async magic(): Promise<bigint> {
    const schema = v.object({ protocol: v.object({ network: v.pipe(v.number(), v.safeInteger()) }) });
    return BigInt(shaped(schema, await this.rpc('getversion', [])).protocol.network);
  }

  /** The number of Alphabet nodes. A container's fee is paid to each of them. */
  async alphabetSize(): Promise<number> {
    return shaped(v.array(v.string()), await this.rpc('getcommittee', [])).length;
  }

  async #find(name: ContractName): Promise<Contract> {
    for (const zone of this.flavour === 'frostfs' ? ['frostfs', 'neofs'] : ['neofs', 'frostfs']) {
      const hash = (await this.records(`${name}.${zone}`)).map(contractHashIn).find(Boolean);
      if (hash) return Contract.open(this.rpc, hash);
    }
    throw new ChainError(
      `This chain has no ${name} contract. It may be the main chain: the FS chain is needed.`,
    );
  }
}
