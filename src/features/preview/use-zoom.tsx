import { ZoomIn, ZoomOut } from 'lucide-react';
import {
  type ComponentProps,
  type CSSProperties,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useRef,
  useState,
} from 'react';
import { Button, IconButton } from '../../ui/button.tsx';
import { shortcutKey } from '../../ui/keys.ts';
import { useDocumentEvent } from '../../ui/use-document-event.ts';

const MAX_SCALE = 16;
const STEP = 1.5;
const FITTED = { scale: 1, x: 0, y: 0 };

interface Point {
  x: number;
  y: number;
}

interface Zoom {
  /** For the element that the picture fills. */
  stage: ComponentProps<'div'> & { 'data-zoomed'?: boolean };
  style: CSSProperties;
  controls: ReactNode;
}

const clamp = (value: number, most: number): number => Math.max(-most, Math.min(value, most));
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Zooms a picture by buttons, keys, the wheel, a pinch or a double click, and pans it by dragging. */
export function useZoom(enabled: boolean): Zoom {
  const ref = useRef<HTMLDivElement>(null);
  const pointers = useRef(new Map<number, Point>());
  const [{ scale, x, y }, setView] = useState(FITTED);

  /** Scales around a point of the window, which stays in place, and then moves. */
  function change(factor: number, around?: Point, by: Point = FITTED): void {
    const box = ref.current?.getBoundingClientRect();
    const picture = ref.current?.querySelector('img');
    if (!box || !picture) return;
    const fromCentre = around
      ? { x: around.x - box.left - box.width / 2, y: around.y - box.top - box.height / 2 }
      : FITTED;
    setView((view) => {
      const next = Math.max(1, Math.min(view.scale * factor, MAX_SCALE));
      const moved = (axis: keyof Point, length: number, room: number): number =>
        clamp(
          fromCentre[axis] + ((view[axis] - fromCentre[axis]) * next) / view.scale + by[axis],
          Math.max(0, length * next - room) / 2,
        );
      return {
        scale: next,
        x: moved('x', picture.offsetWidth, box.width),
        y: moved('y', picture.offsetHeight, box.height),
      };
    });
  }

  const pointOf = ({ clientX, clientY }: MouseEvent | WheelEvent): Point => ({ x: clientX, y: clientY });
  const release = ({ pointerId }: PointerEvent): void => void pointers.current.delete(pointerId);
  function onPointerMove(event: PointerEvent): void {
    const before = pointers.current.get(event.pointerId);
    if (!before) return;
    const now = pointOf(event);
    const other = [...pointers.current.values()].find((point) => point !== before);
    pointers.current.set(event.pointerId, now);
    if (other) change(distance(now, other) / (distance(before, other) || 1), other);
    else change(1, undefined, { x: now.x - before.x, y: now.y - before.y });
  }

  useDocumentEvent('keydown', (event) => {
    const factor = { '+': STEP, '=': STEP, '-': 1 / STEP, '0': 0 }[shortcutKey(event)];
    const isCovered = (event.target as Element).closest('dialog')?.contains(ref.current) === false;
    if (enabled && factor !== undefined && !isCovered && !event.ctrlKey && !event.metaKey) change(factor);
  });
  useDocumentEvent(enabled ? 'wheel' : undefined, (event) => {
    if (!ref.current?.contains(event.target as Node)) return;
    // A pinch on a touchpad arrives as the wheel with Ctrl, and would zoom the whole page.
    event.preventDefault();
    change(Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 400)), pointOf(event));
  });

  return {
    stage: {
      ref,
      'data-zoomed': scale > 1 || undefined,
      onPointerDown(event) {
        event.currentTarget.setPointerCapture(event.pointerId);
        pointers.current.set(event.pointerId, pointOf(event));
      },
      onPointerMove,
      onPointerUp: release,
      onPointerCancel: release,
      onDoubleClick: (event) => change(scale > 1 ? 0 : STEP * STEP, pointOf(event)),
    },
    style: { transform: `translate(${x}px, ${y}px) scale(${scale})` },
    controls: (
      <div className="flex items-center">
        <IconButton size="sm" label="Zoom out" icon={ZoomOut} onClick={() => change(1 / STEP)} />
        <Button
          size="sm"
          variant="ghost"
          title="Fit the window"
          className="w-14"
          onClick={() => setView(FITTED)}
        >
          {scale > 1 ? `${scale.toFixed(1)}×` : 'Fit'}
        </Button>
        <IconButton size="sm" label="Zoom in" icon={ZoomIn} onClick={() => change(STEP)} />
      </div>
    ),
  };
}
