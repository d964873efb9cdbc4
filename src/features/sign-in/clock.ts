import { useEffect, useState } from 'react';
import { unixNow } from '../../neofs/messages/attributes.ts';

const TICK_MS = 5000;
/** A session's end is announced at least this long before. */
export const LEAST_WARNING_SECONDS = 5 * 60;

export function useUnixNow(): number {
  const [now, setNow] = useState(unixNow);
  useEffect(() => {
    const timer = setInterval(() => setNow(unixNow()), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return now;
}
