import { useEffect, useState } from 'react';

/** The time in Unix milliseconds, anew at each tick. */
export function useNow(tickMs = 1000): number {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), tickMs);
    return () => clearInterval(timer);
  }, [tickMs]);
  return now;
}
