import { AtSign, CircleCheck } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { type ContainerName, DEFAULT_ZONE, nameObstacle, parseName } from '../../chain/names.ts';
import { tryInput } from '../../lib/input.ts';
import { messageOf } from '../../neofs/errors.ts';
import { systemKey } from '../../neofs/messages/attributes.ts';
import { useChainQuery, useChainUrl } from '../../shared/network/chain.ts';
import { useClient } from '../../shared/network/client.ts';
import type { SlotProps } from '../../shared/shell/extension.ts';
import { Button } from '../../ui/button.tsx';
import { Field, Input } from '../../ui/field.tsx';

const TYPING_PAUSE_MS = 250;

const read = (text: string) => tryInput(() => (text.trim() ? parseName(text) : undefined));
const domainOf = ({ name, zone }: ContainerName): string =>
  zone === DEFAULT_ZONE ? name : `${name}.${zone}`;

export default function NameChoice({ onChange }: SlotProps['container.create']): ReactNode {
  const { capabilities } = useClient();
  const chainUrl = useChainUrl();
  const [text, setText] = useState<string>();
  const [settled, setSettled] = useState<string>();
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const { value: wanted, problem: mistake } = read(text ?? '');
  const check = useChainQuery(
    ['name-obstacle', wanted && domainOf(wanted)],
    async (chain) => wanted && nameObstacle(chain, wanted),
    { enabled: wanted !== undefined && settled === text },
  );
  const problem = mistake ?? check.data;
  const report = useEffectEvent((reason?: string) =>
    onChange({ nameProblem: reason && `The name cannot be registered. ${reason}` }),
  );
  useEffect(() => report(problem), [problem]);

  function edit(next: string): void {
    const { value } = read(next);
    setText(next);
    onChange({
      attributes: value
        ? [
            { key: systemKey(capabilities, 'NAME'), value: value.name },
            { key: systemKey(capabilities, 'ZONE'), value: value.zone },
          ]
        : [],
    });
  }

  function hint(): ReactNode {
    if (!wanted)
      return 'Unique on the network. It opens the container in place of its ID, and cannot be changed.';
    if (!chainUrl)
      return 'With no chain set, the page can neither check that it is free nor open it by name.';
    if (check.isError) return `Whether it is free could not be checked. ${messageOf(check.error)}`;
    if (!check.isSuccess) return 'Checking that it is free…';
    return (
      <span className="flex gap-1.5 text-accent">
        <CircleCheck /> This name is free. The container will open at /c/{domainOf(wanted)}.
      </span>
    );
  }

  if (text === undefined)
    return (
      <Button icon={AtSign} onClick={() => setText('')}>
        Register a name
      </Button>
    );
  return (
    <Field label="Registered name" error={problem} hint={<span role="status">{hint()}</span>}>
      <Input autoFocus maxLength={300} placeholder="my-photos" value={text} onValue={edit} />
    </Field>
  );
}
