import { httpRpc } from '../../chain/rpc.ts';
import { UnsupportedError } from '../../neofs/errors.ts';
import { getConfig } from '../../shared/shell/config.ts';
import { DemoWallet, type PlayCall } from '../../wallet/walletconnect/demo-wallet.ts';

async function playInvoke(
  address: string,
  { scriptHash, operation, args, abortOnFail }: PlayCall,
): Promise<string> {
  const { sandbox, chain } = getConfig();
  if (!sandbox || !chain)
    throw new UnsupportedError('The demo wallet has play money only, which works on the sandbox alone.');
  return String(await httpRpc(chain)('sandboxinvoke', [address, scriptHash, operation, args, abortOnFail]));
}

let opening: Promise<DemoWallet> | undefined;

/** Opens the demo wallet once for this window. Undefined on a site that does not offer it. */
export function openWallet(): Promise<DemoWallet> | undefined {
  const { walletConnect, demoWallet } = getConfig();
  if (walletConnect && demoWallet) opening ??= DemoWallet.open(walletConnect, playInvoke);
  return opening;
}
