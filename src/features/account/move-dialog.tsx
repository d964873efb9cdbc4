import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { BALANCE_DECIMALS, formatGas, MAIN_CHAIN_DECIMALS, parseGas } from '../../chain/gas.ts';
import {
  depositCall,
  MAIN_CHAIN_NAMES,
  type MainChain,
  requireSameChain,
  withdrawCall,
} from '../../chain/main-chain.ts';
import { InputError, tryInput } from '../../lib/input.ts';
import { isAbort } from '../../neofs/errors.ts';
import { configNumber } from '../../neofs/network/info.ts';
import type { Account } from '../../shared/account/account-store.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useNetworkInfo } from '../../shared/network/client.ts';
import { Button } from '../../ui/button.tsx';
import { CopyId } from '../../ui/copy.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Field, Input } from '../../ui/field.tsx';
import { Facts } from '../../ui/page.tsx';

export type Direction = 'Deposit' | 'Withdraw';

interface MoveProps {
  direction: Direction;
  address: string;
  wallet: NonNullable<Account['wallet']>;
  mainChain: MainChain;
  balance: bigint;
  onSent: (transaction: string) => void;
  onClose: () => void;
}

function plan({ direction, address, mainChain, balance }: MoveProps, typed: string) {
  if (direction === 'Deposit') {
    const amount = parseGas(typed, MAIN_CHAIN_DECIMALS);
    return { call: depositCall(mainChain, address, amount), amount: formatGas(amount, MAIN_CHAIN_DECIMALS) };
  }
  const amount = parseGas(typed, 0);
  const call = withdrawCall(mainChain, address, amount);
  if (amount * 10n ** BigInt(BALANCE_DECIMALS) > balance)
    throw new InputError(`Your balance is only ${formatGas(balance)}.`);
  return { call, amount: formatGas(amount, 0) };
}

/** Moves GAS between the wallet's account on the main chain and its balance here: the amount first, then a review. */
export function MoveDialog(props: MoveProps): ReactNode {
  const { direction, wallet, mainChain, onSent, onClose } = props;
  const withdrawFee = configNumber(useNetworkInfo().config.get('WithdrawFee'));
  const [typed, setTyped] = useState('');
  const [mistake, setMistake] = useState<string>();
  const [move, setMove] = useState<ReturnType<typeof plan>>();
  const deposit = direction === 'Deposit';
  const send = useMutation({
    async mutationFn({ call, amount }: ReturnType<typeof plan>) {
      requireSameChain(mainChain, await wallet.network());
      return wallet.invoke(call, `${direction} ${amount} ${deposit ? 'to' : 'from'} NeoFS`);
    },
    onSuccess: (transaction) => onSent(transaction),
  });

  function proceed(): void {
    if (move) return void (send.isPending || send.mutate(move, { onSuccess: onClose }));
    const { value, problem } = tryInput(() => plan(props, typed));
    setMistake(problem);
    setMove(value);
  }

  function back(): void {
    send.reset();
    setMove(undefined);
  }

  const outside = `${wallet.name}, on ${MAIN_CHAIN_NAMES[mainChain.network]}`;
  const transactionFee = 'the transaction fee that your wallet shows';
  return (
    <Dialog
      title={direction}
      size="sm"
      onClose={onClose}
      onSubmit={proceed}
      footer={
        <>
          <Button disabled={send.isPending} onClick={move ? back : onClose}>
            {move ? 'Back' : 'Cancel'}
          </Button>
          <Button type="submit" variant="primary" busy={send.isPending}>
            {move ? `${direction} ${move.amount}` : 'Review'}
          </Button>
        </>
      }
    >
      {move ? (
        <Facts
          rows={[
            ['Amount', <strong>{move.amount}</strong>],
            ['From', deposit ? outside : 'Your NeoFS balance'],
            ['To', deposit ? 'Your NeoFS balance' : outside],
            [
              'Fee',
              deposit
                ? `Only ${transactionFee}`
                : `${formatGas(withdrawFee, MAIN_CHAIN_DECIMALS)} from the wallet, and ${transactionFee}`,
            ],
            ['Contract', <CopyId value={mainChain.contract} what="contract hash" />],
          ]}
        />
      ) : (
        <Field
          label="Amount in GAS"
          error={mistake}
          hint={deposit ? 'Up to 8 decimal places, after a point or a comma.' : 'Whole GAS only.'}
        >
          <Input
            autoFocus
            data-autofocus
            inputMode={deposit ? 'decimal' : 'numeric'}
            value={typed}
            onValue={(value) => {
              setTyped(value);
              setMistake(undefined);
            }}
          />
        </Field>
      )}
      {!isAbort(send.error) && <ErrorCard error={send.error} />}
    </Dialog>
  );
}
