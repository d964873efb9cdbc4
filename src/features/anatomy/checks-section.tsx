import { useMutation } from '@tanstack/react-query';
import { ShieldCheck, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { ObjectAddress } from '../../neofs/messages/ids.ts';
import type { SplitChain } from '../../neofs/objects/split-chain.ts';
import { useContainer } from '../../shared/container/open-container.tsx';
import { verifiedPayloads } from '../../shared/container/verified-payloads.ts';
import { ErrorCard } from '../../shared/errors/error-card.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { Section } from '../../ui/page.tsx';
import { Progress } from '../../ui/progress.tsx';
import { type HeaderFindings, examinePayload } from './checks.ts';
import { FindingList } from './finding-list.tsx';

/** Each redraw paints the whole page, on the thread that receives the payload. */
const REDRAW_MS = 250;

const NOT_READ = { result: 'unchecked', detail: 'It needs every byte of the payload.' } as const;
const PREVIEWED = { result: 'passed', detail: 'The preview read and verified all of it.' } as const;

interface Props {
  address: ObjectAddress;
  examined: HeaderFindings;
  chain?: SplitChain;
}

export function ChecksSection({ address, examined: { head, findings }, chain }: Props): ReactNode {
  const { client } = useContainer();
  const previewed = useStore(verifiedPayloads).includes(address.objectId);
  const [read, setRead] = useState(0);
  const [reading, setReading] = useState<AbortController>();
  useEffect(() => () => reading?.abort(), [reading]);
  const { mutate, reset, data, error, isPending } = useMutation({
    mutationFn() {
      const controller = new AbortController();
      setReading(controller);
      let latest = 0;
      setRead(latest);
      const timer = setInterval(() => setRead(latest), REDRAW_MS);
      const options = { signal: controller.signal, onProgress: (bytes: number) => (latest = bytes) };
      return examinePayload(client, address, chain, options).finally(() => clearInterval(timer));
    },
  });
  function stop(): void {
    reading?.abort();
    reset();
  }
  return (
    <Section
      title="Checks"
      description="Made in this browser, so they do not rest on trusting the node."
      actions={
        head && (
          <Button icon={isPending ? X : ShieldCheck} onClick={isPending ? stop : () => mutate()}>
            {isPending ? 'Stop verifying' : 'Verify the payload'}
          </Button>
        )
      }
    >
      <FindingList
        findings={[...findings, data ?? { name: 'payload', ...(previewed ? PREVIEWED : NOT_READ) }]}
      />
      {isPending && (
        <Progress label="Reading the payload" value={read / Number(head?.header.payloadLength || 1)} />
      )}
      <ErrorCard error={error} />
    </Section>
  );
}
