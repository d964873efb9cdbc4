import { create } from '@bufbuild/protobuf';
import { MapPin } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { tryInput } from '../../lib/input.ts';
import { PlacementPolicySchema } from '../../neofs/gen/netmap/types_pb.ts';
import { parsePolicy } from '../../neofs/policy/parse.ts';
import { printPolicy } from '../../neofs/policy/print.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Button } from '../../ui/button.tsx';
import { PolicyEditor, useTrial } from './policy-editor.tsx';

export default function PolicyChoice({ draft, onChange }: SlotProps['container.create']): ReactNode {
  const [opened, setOpened] = useState(false);
  // The typed text is shown until the dialog sets a policy other than the one parsed from it.
  const [typed, setTyped] = useState<{ text: string; policy: string }>();
  const current = printPolicy(create(PlacementPolicySchema, draft.policy));
  if (typed && typed.policy !== current) setTyped(undefined);
  const trial = useTrial(typed?.text ?? current);
  const { verdict } = trial;
  const report = useEffectEvent((problem?: string) =>
    onChange({ problem: problem && `The placement policy cannot be used. ${problem}` }),
  );
  useEffect(() => report(verdict.problem), [verdict.problem]);

  function edit(next: string): void {
    const policy = tryInput(() => parsePolicy(next)).value;
    setOpened(true);
    setTyped({ text: next, policy: policy ? printPolicy(policy) : current });
    if (policy) onChange({ policy });
  }

  if (!opened && !verdict.problem)
    return (
      <Button icon={MapPin} className="mr-2" onClick={() => setOpened(true)}>
        Choose where they go
      </Button>
    );
  return <PolicyEditor riskShown autoFocus={opened} trial={trial} onChange={edit} />;
}
