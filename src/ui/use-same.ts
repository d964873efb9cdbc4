import { useMemo } from 'react';

/** The same object on each render, for as long as its JSON is the same. */
export function useSame<Value extends object>(value: Value): Value {
  const text = JSON.stringify(value);
  return useMemo(() => JSON.parse(text) as Value, [text]);
}
