import { useMutation } from '@tanstack/react-query';
import { Coins } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { MAX_DEPOSIT_GAS, SANDBOX_DEPOSIT_CONTRACT } from '../../chain/deposit-contracts.ts';
import { MAIN_CHAIN_DECIMALS } from '../../chain/gas.ts';
import { depositCall, MAIN_CHAIN_NAMES, type MainChain } from '../../chain/main-chain.ts';
import { httpRpc } from '../../chain/rpc.ts';
import { fromHex } from '../../lib/bytes.ts';
import { addressOfScriptHash } from '../../neofs/messages/ids.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useChainUrl } from '../../shared/network/chain.ts';
import { Button } from '../../ui/button.tsx';
import { CodeBlock, CopyId } from '../../ui/copy.tsx';
import { formatNumber } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';

const PLAY_GAS = 100n;

interface FundingProps {
  address: string;
  mainChain?: MainChain;
  onFunded: () => unknown;
}

function PlayMoney({ address, mainChain, onFunded }: Required<FundingProps>): ReactNode {
  const chainUrl = useChainUrl() ?? '';
  const { mutate, isPending, error } = useMutation({
    mutationFn() {
      const call = depositCall(mainChain, address, PLAY_GAS * 10n ** BigInt(MAIN_CHAIN_DECIMALS));
      return httpRpc(chainUrl)('sandboxinvoke', [address, call.scriptHash, call.operation, call.args]);
    },
    onSuccess: onFunded,
  });
  return (
    <>
      <p>The sandbox runs on play money. To try a deposit as it really goes, sign in with the demo wallet.</p>
      <Button icon={Coins} busy={isPending} onClick={() => mutate()}>
        Add {PLAY_GAS} play GAS
      </Button>
      <ErrorCard error={error} />
    </>
  );
}

function ByTransfer({ address, mainChain }: Omit<Required<FundingProps>, 'onFunded'>): ReactNode {
  const contract = addressOfScriptHash(fromHex(mainChain.contract.slice(2)).toReversed());
  return (
    <>
      <ol className="list-decimal space-y-1.5 pl-5">
        <li>Back this key up, and open the backup in a Neo wallet.</li>
        <li>
          Send GAS to your address on {MAIN_CHAIN_NAMES[mainChain.network]}. That alone does not fund storage.
        </li>
        <li>
          From that wallet, send up to {formatNumber(MAX_DEPOSIT_GAS)} GAS on to the NeoFS contract,{' '}
          <CopyId full value={contract} what="contract address" />. It shows here a few blocks later.
        </li>
      </ol>
      <p>Or pay from any other account, naming this one in the transfer:</p>
      <CodeBlock
        wrap
        label="Deposit command"
        text={`neo-go wallet nep17 transfer --wallet WALLET.json --rpc-endpoint MAIN_CHAIN_RPC --from PAYER --to ${contract} --token GAS --amount 1 hash160:${address}`}
      />
    </>
  );
}

/** How to fund an account that cannot deposit from the page. */
export function Funding({ address, mainChain, onFunded }: FundingProps): ReactNode {
  return (
    <Section title="Add funds">
      {mainChain?.contract === SANDBOX_DEPOSIT_CONTRACT ? (
        <PlayMoney address={address} mainChain={mainChain} onFunded={onFunded} />
      ) : mainChain ? (
        <ByTransfer address={address} mainChain={mainChain} />
      ) : (
        <>
          <p>
            This is a private network. If it takes deposits on a main chain, name its contract in the{' '}
            <Link href="/connection" className="link">
              connection settings
            </Link>
            . Otherwise its operator can credit your address:
          </p>
          <CodeBlock
            wrap
            label="Operator’s command"
            text={`neofs-adm fschain mint-balance --config ADM.yaml --wallet-address ${address} --amount 10`}
          />
        </>
      )}
    </Section>
  );
}
