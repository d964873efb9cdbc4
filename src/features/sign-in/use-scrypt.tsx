import { type ReactNode, useEffect, useRef, useState } from 'react';
import { isAbort } from '../../neofs/errors.ts';
import { Progress } from '../../ui/progress.tsx';
import type { Scrypt } from '../../wallet/keys/scrypt.ts';
import { scryptInWorker } from '../../wallet/keys/scrypt-in-worker.ts';

interface ScryptWork {
  /** Does nothing while earlier work runs. The work is given up if its dialog closes. */
  start: (work: (scrypt: Scrypt) => Promise<void>) => void;
  busy: boolean;
  error?: Error;
  clearError: () => void;
  progress: ReactNode;
}

/** Runs work that derives a key from a passphrase, and tracks its progress and failure. */
export function useScrypt(label: string): ScryptWork {
  const [share, setShare] = useState<number>();
  const [error, setError] = useState<Error>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  function start(work: (scrypt: Scrypt) => Promise<void>): void {
    if (share !== undefined) return;
    running.current = new AbortController();
    setShare(0);
    setError(undefined);
    work(scryptInWorker(setShare, running.current.signal))
      .catch((failure: Error) => setError(isAbort(failure) ? undefined : failure))
      .finally(() => setShare(undefined));
  }

  return {
    start,
    busy: share !== undefined,
    error,
    clearError: () => setError(undefined),
    progress: share !== undefined && <Progress label={label} value={share} />,
  };
}
