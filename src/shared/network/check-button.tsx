import { useMutation } from '@tanstack/react-query';
import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, type ButtonProps } from '../../ui/button.tsx';
import { checkEndpoints } from './current-network.ts';

export function CheckButton(props: ButtonProps): ReactNode {
  const { mutate, isPending } = useMutation({ mutationFn: checkEndpoints });
  return <Button icon={RotateCw} busy={isPending} onClick={() => mutate()} {...props} />;
}
