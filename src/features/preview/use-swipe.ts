import { type HTMLAttributes, useRef } from 'react';

const MIN_SWIPE_PIXELS = 50;

/** Whether a sideways drag that starts here already means something: panning, seeking or scrolling. */
export function isSwipeTaken(element: Element | null): boolean {
  if (!element) return false;
  const scrolls = element.scrollWidth > element.clientWidth && getComputedStyle(element).overflowX === 'auto';
  return scrolls || element.matches('[data-zoomed], audio, select') || isSwipeTaken(element.parentElement);
}

/** Reports 1 for a swipe of one finger to the left, and -1 for one to the right. */
export function useSwipe(onSwipe: (step: number) => void): HTMLAttributes<HTMLElement> {
  const start = useRef<{ clientX: number; clientY: number }>(undefined);
  return {
    onTouchStart({ touches, target }) {
      start.current = touches.length === 1 && !isSwipeTaken(target as Element) ? touches[0] : undefined;
    },
    onTouchEnd({ changedTouches }) {
      const end = changedTouches[0];
      if (!start.current || !end) return;
      const across = start.current.clientX - end.clientX;
      const down = start.current.clientY - end.clientY;
      start.current = undefined;
      if (Math.abs(across) > Math.max(MIN_SWIPE_PIXELS, 2 * Math.abs(down))) onSwipe(Math.sign(across));
    },
  };
}
