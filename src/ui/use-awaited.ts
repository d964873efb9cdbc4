import { useEffect, useState } from 'react';

/**
 * The result of `compute(source)`: undefined until it is ready, and never the result for an earlier source.
 * Both must keep their identity between renders. A failure is thrown to the nearest boundary.
 */
export function useAwaited<Source, T>(
  source: Source,
  compute: (source: Source) => Promise<T>,
): T | undefined {
  const [settled, setSettled] = useState<{ source: Source; value?: T; error?: Error }>();
  useEffect(() => {
    let wanted = true;
    compute(source).then(
      (value) => wanted && setSettled({ source, value }),
      (error: Error) => wanted && setSettled({ source, error }),
    );
    return () => {
      wanted = false;
    };
  }, [source, compute]);
  if (settled?.source !== source) return undefined;
  if (settled.error) throw settled.error;
  return settled.value;
}
