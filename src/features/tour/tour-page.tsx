import { ArrowLeft, ArrowRight, Check, RotateCcw } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useAccount } from '../../shared/account/account.ts';
import { useClient } from '../../shared/network/client.ts';
import { RequireNode } from '../../shared/network/require-node.tsx';
import { useStore } from '../../shared/shell/use-store.ts';
import { Button } from '../../ui/button.tsx';
import { cx } from '../../ui/cx.ts';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { connectedWallet, useProgress } from './progress.ts';
import { InspectStep, ShareStep } from './sharing-steps.tsx';
import { CreateStep, UploadStep } from './storage-steps.tsx';
import { ConnectStep, SignStep } from './wallet-steps.tsx';

const STEPS = [
  { name: 'Connect', title: 'Connect a wallet', View: ConnectStep },
  { name: 'Sign', title: 'Sign in once', View: SignStep },
  { name: 'Create', title: 'Create a container', View: CreateStep },
  { name: 'Upload', title: 'Upload a file', View: UploadStep },
  { name: 'Share', title: 'Share it by link', View: ShareStep },
  { name: 'Inspect', title: 'Inspect the result', View: InspectStep },
] as const;

interface StepListProps {
  done: number;
  at: number;
  onGo: (index: number) => void;
}

function StepList({ done, at, onGo }: StepListProps): ReactNode {
  return (
    <ol aria-label="Steps" className="grid grid-cols-3 gap-2 sm:grid-cols-6">
      {STEPS.map(({ name }, index) => (
        <li key={name}>
          <button
            type="button"
            aria-current={index === at ? 'step' : undefined}
            disabled={index > done}
            onClick={() => onGo(index)}
            className={cx(
              'flex h-9 w-full items-center gap-2 rounded-lg border px-2 font-medium disabled:text-muted',
              index === at ? 'border-accent bg-accent-soft' : 'enabled:hover:bg-hover',
            )}
          >
            <span
              className={cx(
                'grid size-5 shrink-0 place-items-center rounded-full text-xs',
                index < done ? 'bg-accent text-on-accent' : 'border border-edge',
              )}
            >
              {index < done ? <Check role="img" aria-label="Done:" className="size-3!" /> : index + 1}
            </span>
            {name}
          </button>
        </li>
      ))}
    </ol>
  );
}

function Tour(): ReactNode {
  const { capabilities } = useClient();
  const pending = useStore(connectedWallet);
  const signedIn = useAccount().kind === 'wallet' && !pending;
  const { made, add, clear } = useProgress();
  const results = [
    pending ?? signedIn,
    signedIn,
    made.containerId,
    made.file,
    made.link,
    made.wasRead,
    false,
  ];
  const done = results.findIndex((result) => !result);
  // Progress is kept for each account, so the step on show is carried over when signing in changes the account.
  const [chosen, choose] = useState(made.step ?? (signedIn ? 1 : 0));
  const at = Math.min(chosen, done, STEPS.length - 1);
  const setChosen = (step: number): void => {
    choose(step);
    add({ step });
  };
  const { title, View } = STEPS[at] ?? STEPS[0];
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [at]);

  function startOver(): void {
    clear();
    setChosen(0);
  }

  if (!capabilities.eacl)
    return (
      <Notice title="Not on this network">
        The tour keeps a file private and shares it by access rules (eACL), which this network lacks.
      </Notice>
    );
  return (
    <>
      <StepList done={done} at={at} onGo={setChosen} />
      <section aria-labelledby="tour-step" className="space-y-4">
        <div className="flex flex-wrap items-center gap-2">
          <h2
            id="tour-step"
            ref={heading}
            tabIndex={-1}
            className="mr-auto text-lg font-semibold outline-none"
          >
            {at + 1}. {title}
          </h2>
          <div className="flex gap-2">
            {made.containerId && (
              <Button variant="ghost" icon={RotateCcw} onClick={startOver}>
                Start over
              </Button>
            )}
            {at > 0 && (
              <Button icon={ArrowLeft} onClick={() => setChosen(at - 1)}>
                Back
              </Button>
            )}
            {at < STEPS.length - 1 && (
              <Button
                variant={at < done ? 'primary' : 'secondary'}
                disabled={at >= done}
                onClick={() => setChosen(at + 1)}
              >
                Next
                <ArrowRight />
              </Button>
            )}
          </div>
        </div>
        <View />
      </section>
    </>
  );
}

export default function TourPage(): ReactNode {
  return (
    <Page
      title="Storage for a dApp"
      description="Six steps from a wallet to a shared file. Each one really runs on the connected network."
    >
      <RequireNode>
        <Tour />
      </RequireNode>
    </Page>
  );
}
