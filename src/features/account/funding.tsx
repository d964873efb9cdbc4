import { useMutation } from '@tanstack/react-query';
import { Coins } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { MAX_DEPOSIT_GAS } from '../../chain/deposit-contracts.ts';
import { BALANCE_DECIMALS } from '../../chain/gas.ts';
import type { MainChain } from '../../chain/main-chain.ts';
import { randomBytes, toHex } from '../../lib/bytes.ts';
import { CHAIN_NAMES } from '../../lib/contract-call.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { getConfig } from '../../shared/shell/config.ts';
import { Button } from '../../ui/button.tsx';
import { CodeBlock, CopyId } from '../../ui/copy.tsx';
import { formatNumber } from '../../ui/format.ts';
import { Section } from '../../ui/page.tsx';
import { contractAddress } from './money.ts';

const PLAY_GAS = 100n;
const FAUCET = 'https://n3t5wish.ngd.network';

interface FundingProps {
  address: string;
  mainChain?: MainChain;
  /** The account is a local key, which can be taken into a wallet. */
  ownKey: boolean;
  onFunded: () => unknown;
}

function PlayMoney({ address, onFunded }: Pick<FundingProps, 'address' | 'onFunded'>): ReactNode {
  const { mutate, isPending, error } = useMutation({
    async mutationFn() {
      const body = JSON.stringify({ address, units: String(PLAY_GAS * 10n ** BigInt(BALANCE_DECIMALS)) });
      const response = await fetch(`${getConfig().sandbox?.controls}/credit`, { method: 'POST', body });
      if (!response.ok) throw new Error(await response.text());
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

export function Faucet(): ReactNode {
  return (
    <p>
      TestNet GAS is free and worth nothing. Get some from{' '}
      <a href={FAUCET} target="_blank" rel="noreferrer" className="link">
        Neo’s faucet
      </a>
      , then deposit it.
    </p>
  );
}

function ByTransfer({ address, mainChain, ownKey }: Omit<Required<FundingProps>, 'onFunded'>): ReactNode {
  const contract = contractAddress(mainChain);
  const chain = CHAIN_NAMES[mainChain.network];
  return (
    <>
      {mainChain.network === 'testnet' && <Faucet />}
      {ownKey && (
        <ol className="list-decimal space-y-1.5 pl-5">
          <li>Back this key up, and open the backup in a Neo wallet.</li>
          <li>Send GAS to your address on {chain}. That alone does not fund storage.</li>
          <li>
            From that wallet, send up to {formatNumber(MAX_DEPOSIT_GAS)} GAS on to the NeoFS contract,{' '}
            <CopyId full value={contract} what="contract address" />. It shows here a few blocks later.{' '}
            <strong className="font-semibold">Send it on {chain} only, and never from an exchange</strong>:
            the contract credits the sender, and on another chain this address is not NeoFS’s.
          </li>
        </ol>
      )}
      <p>
        {ownKey ? 'Or pay' : 'This account cannot deposit or withdraw from here. Pay'} from any other account
        on {chain}, naming this one in the transfer:
      </p>
      <CodeBlock
        wrap
        label="Deposit command"
        text={`neo-go wallet nep17 transfer --wallet WALLET.json --rpc-endpoint MAIN_CHAIN_RPC --from PAYER --to ${contract} --token GAS --amount 1 hash160:${address}`}
      />
    </>
  );
}

function ByOperator({ address }: Pick<FundingProps, 'address'>): ReactNode {
  // The command wants the hash of a deposit to record, and takes any.
  const [deposit] = useState(() => toHex(randomBytes(32)));
  return (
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
        text={`neofs-adm fschain mint-balance --config ADM.yaml --wallet-address ${address} --amount 10 --deposit-tx ${deposit}`}
      />
    </>
  );
}

/** How to fund an account that cannot deposit from the page. */
export function Funding({ address, mainChain, ownKey, onFunded }: FundingProps): ReactNode {
  return (
    <Section title="Add funds">
      {!mainChain ? (
        <ByOperator address={address} />
      ) : mainChain.network === 'play' ? (
        <PlayMoney address={address} onFunded={onFunded} />
      ) : (
        <ByTransfer address={address} mainChain={mainChain} ownKey={ownKey} />
      )}
    </Section>
  );
}
