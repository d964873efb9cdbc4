import { Maximize2, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { goTo } from '../../../shared/shell/location.ts';
import { IconButton } from '../../../ui/button.tsx';
import { TrafficView } from './traffic-view.tsx';

/** Percent of the window's height. */
const HEIGHT = { min: 20, initial: 45, max: 85, keyStep: 5 };

export default function Drawer({ onClose }: { onClose: () => void }): ReactNode {
  const [height, setHeight] = useState(HEIGHT.initial);
  const resize = (percent: number): void =>
    setHeight(Math.round(Math.max(HEIGHT.min, Math.min(HEIGHT.max, percent))));
  const drawer = useRef<HTMLElement>(null);
  useEffect(() => drawer.current?.focus(), []);
  return (
    <section
      ref={drawer}
      aria-label="Traffic"
      tabIndex={-1}
      onKeyDown={({ key, target }) =>
        key === 'Escape' && !(target as Element).closest('dialog, input') && onClose()
      }
      style={{ height: `${height}dvh` }}
      className="relative flex shrink-0 flex-col border-t border-edge bg-surface outline-none"
    >
      <div
        role="separator"
        aria-label="Height of the drawer"
        aria-valuenow={height}
        aria-valuemin={HEIGHT.min}
        aria-valuemax={HEIGHT.max}
        tabIndex={0}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={({ currentTarget, pointerId, clientY }) =>
          currentTarget.hasPointerCapture(pointerId) && resize(100 - (100 * clientY) / innerHeight)
        }
        onKeyDown={({ key }) =>
          resize(height + ({ ArrowUp: HEIGHT.keyStep, ArrowDown: -HEIGHT.keyStep }[key] ?? 0))
        }
        className="absolute inset-x-0 -top-1 z-20 h-2 cursor-row-resize touch-none select-none hover:bg-accent/30"
      />
      <TrafficView
        actions={
          <>
            <IconButton label="Open in the inspector" icon={Maximize2} onClick={() => goTo('/inspector')} />
            <IconButton label="Close the drawer" icon={X} onClick={onClose} />
          </>
        }
      />
    </section>
  );
}
