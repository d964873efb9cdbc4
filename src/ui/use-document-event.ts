import { useEffect, useEffectEvent } from 'react';

/** Listens on the whole document while the component is mounted, and `name` is set. */
export function useDocumentEvent<Name extends keyof DocumentEventMap>(
  name: Name | undefined,
  listener: (event: DocumentEventMap[Name]) => void,
): void {
  const onEvent = useEffectEvent(listener);
  useEffect(() => {
    if (!name) return;
    const controller = new AbortController();
    document.addEventListener(name, (event) => onEvent(event), { passive: false, signal: controller.signal });
    return () => controller.abort();
  }, [name]);
}
