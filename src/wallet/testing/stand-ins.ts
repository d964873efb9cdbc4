/* eslint-disable @typescript-eslint/no-explicit-any */
import { p256 } from '@noble/curves/nist.js';
import { fromHex } from '../../lib/bytes.ts';
import { KEY_A, KEY_B } from '../../neofs/testing/samples.ts';
import { signMessage } from './fakes.ts';

const TXID = `0x${'7e'.repeat(32)}`;
const fault = (exception: string) => ({
  type: 'RPC_ERROR',
  description: 'An RPC error occured',
  data: { exception },
});

/** What is behind the browser wallets: one person, one account, and the quirks that the wallets are known to have. */
export class WalletApps {
  prompts = 0;
  answer: 'sign' | 'refuse' | 'ignore' | 'other account' = 'sign';
  /** By NeoLine's names. */
  network = 'N3TestNet';
  /** In 10⁻⁸ GAS. */
  gas = 100n * 10n ** 8n;
  hardware = false;
  /** Runs when NeoLine asks to be unlocked. */
  onUnlock = () => {};
  /** Each transaction that was sent, and so paid for. */
  sent: { network: string; to?: string; operation: string; moved: boolean }[] = [];

  /** Errors travel as values, since the wallets reject with plain objects. */
  handle = (wallet: string, method: string, params?: any): Promise<{ data?: unknown; error?: unknown }> =>
    this.#run(wallet, method, params).then(
      (data) => ({ data }),
      (error) => ({ error }),
    );

  async #run(wallet: string, method: string, params: any) {
    if (method === 'getNetworks')
      return { defaultNetwork: wallet === 'OneGate' ? this.network.replace('N3', '') : this.network };
    // Any other call takes NeoLine from Neo X or Neo Legacy to N3, and always to MainNet.
    if (wallet === 'NeoLine' && !this.network.startsWith('N3')) this.network = 'N3MainNet';
    if (method === 'getPublicKey') this.onUnlock();
    const key = this.answer === 'other account' ? KEY_B : KEY_A;
    if (method.startsWith('get')) return { address: key.address, publicKey: key.publicKey };
    if (method === 'invokeRead')
      return { state: 'HALT', stack: [{ type: 'Boolean', value: this.#covers(params) }] };
    if (method === 'invoke') return this.#invoke(wallet, params);
    if (wallet === 'NeoLine' && this.hardware)
      throw { type: 'MALFORMED_INPUT', description: 'Not supported by Ledger' };
    await this.#prompt();
    if (wallet === 'NEP-21') {
      const signature = p256.sign(Buffer.from(params.message, 'base64'), fromHex(key.hex));
      return { signature: Buffer.from(signature).toString('base64'), pubkey: key.publicKey };
    }
    const { data, ...rest } = signMessage(fromHex(key.hex), params.message);
    return { ...rest, [wallet === 'OneGate' ? 'signature' : 'data']: data };
  }

  async #prompt() {
    this.prompts++;
    if (this.answer === 'ignore') await new Promise(() => {});
    if (this.answer === 'refuse') throw { type: 'CANCELED', description: 'Cancelled' };
  }

  #covers({ operation, args }: any) {
    return operation !== 'transfer' || BigInt(args[2].value) <= this.gas;
  }

  async #invoke(wallet: string, call: any) {
    const { operation, args, abortOnFail, signers } = call;
    const allowed =
      signers[0][wallet === 'OneGate' || wallet === 'NEP-21' ? 'allowedcontracts' : 'allowedContracts'];
    if (operation === 'withdraw' && !allowed) throw fault('the signer allows no contracts');
    // A withdrawal returns nothing, which an assertion takes for false.
    const returnsTrue = operation === 'transfer' && this.#covers(call);
    if (abortOnFail && wallet !== 'O3' && !returnsTrue) throw fault('ASSERT is executed with false result.');
    await this.#prompt();
    const to = operation === 'transfer' ? args[1].value : undefined;
    this.sent.push({ network: this.network, to, operation, moved: this.#covers(call) });
    return wallet === 'NEP-21' ? TXID : { txid: TXID };
  }
}

/** The wallets' page scripts. It runs inside the page, where `walletApps` is `WalletApps.handle`. */
export function injectStandIns() {
  const page = globalThis as any;
  const caller = (wallet: string) => (method: string) => async (params?: object) => {
    const { data, error } = await page.walletApps(wallet, method, params);
    return error ? Promise.reject(error) : data;
  };
  page.NEOLineN3 = {
    Init: function () {
      const methods = ['getNetworks', 'getPublicKey', 'signMessage', 'invoke'];
      return Object.fromEntries(methods.map((method) => [method, caller('NeoLine')(method)]));
    },
  };
  page.OneGate = { request: ({ method, params }: any) => caller('OneGate')(method)(params) };
  page._o3dapi = {
    async messageHandler(json: string) {
      const { messageId, command, data } = JSON.parse(json);
      page._o3dapi.receiveMessage(
        JSON.stringify({ messageId, ...(await page.walletApps('O3', command, data)) }),
      );
    },
  };
  // NeoLine has a NEP-21 provider too, whose `network` stays as it is when the wallet leaves N3.
  const providers = ['NeoLine', 'Standard wallet'].map((name) => {
    const call = caller(name === 'NeoLine' ? name : 'NEP-21');
    return {
      name,
      network: 894710606,
      getAccounts: async () => [await call('getAccounts')()],
      signMessage: (message: string) => call('signMessage')({ message }),
      invoke: ([invocation]: object[], signers: object[]) => call('invoke')({ ...invocation, signers }),
    };
  });
  addEventListener('Neo.DapiProvider.request', () => {
    for (const provider of providers)
      dispatchEvent(new CustomEvent('Neo.DapiProvider.ready', { detail: { provider } }));
  });
}
