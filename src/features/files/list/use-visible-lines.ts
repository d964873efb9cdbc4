import { type RefObject, useLayoutEffect, useState } from 'react';
import { flushSync } from 'react-dom';

/** The line nearest to the top edge of `scroller`, and how many fit. All lines have one height. */
export function useVisibleLines(
  scroller: RefObject<HTMLElement | null>,
  lineHeight: number,
): { top: number; fitting: number } {
  const [top, setTop] = useState(0);
  const [fitting, setFitting] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current as HTMLElement;
    function measure(): void {
      setTop(Math.round(element.scrollTop / lineHeight));
      setFitting(Math.ceil(element.clientHeight / lineHeight));
    }
    // Drawn within the same frame, so that a jump shows no gap.
    const onScroll = (): void => flushSync(measure);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', onScroll);
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', onScroll);
    };
  }, [scroller, lineHeight]);
  return { top, fitting };
}
