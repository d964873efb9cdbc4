const LONG_PRESS_MS = 450;
/** A finger that moves further is scrolling. */
const SLACK_PX = 10;

let input = 'keyboard';
addEventListener('pointerdown', ({ pointerType }) => (input = pointerType), true);
addEventListener('keydown', () => (input = 'keyboard'), true);

/** What the person used last: `keyboard`, `mouse`, `pen` or `touch`. */
export const lastInput = (): string => input;

/** Stops the clicks that `isUnwanted` picks, until the first that it lets through. */
function swallowClicks(isUnwanted: (event: MouseEvent) => boolean): AbortController {
  const controller = new AbortController();
  function swallow(event: MouseEvent): void {
    if (!isUnwanted(event)) return controller.abort();
    event.preventDefault();
    event.stopPropagation();
  }
  for (const name of ['mousedown', 'click', 'dblclick'] as const)
    addEventListener(name, swallow, { capture: true, signal: controller.signal });
  return controller;
}

/** For a click that changes what lies under the pointer: the second half of a double click must not hit the newcomer. */
export const ignoreSecondClick = (): void => void swallowClicks(({ detail }) => detail > 1);

/** Calls `act` if the finger that has just come down stays there. Lifting it is then no tap. */
export function onLongPress(down: PointerEvent, act: () => void): void {
  const pressing = new AbortController();
  const options = { capture: true, signal: pressing.signal };
  function fire(): void {
    pressing.abort();
    const swallowing = swallowClicks(() => true);
    for (const name of ['pointerdown', 'keydown'])
      addEventListener(name, () => swallowing.abort(), { capture: true, signal: swallowing.signal });
    act();
  }
  const timer = setTimeout(fire, LONG_PRESS_MS);
  pressing.signal.addEventListener('abort', () => clearTimeout(timer));
  // Android tells of a long press by this event, after a time that the person can set.
  addEventListener('contextmenu', fire, options);
  for (const name of ['pointerup', 'pointercancel']) addEventListener(name, () => pressing.abort(), options);
  addEventListener(
    'pointermove',
    ({ x, y }) => Math.hypot(x - down.x, y - down.y) > SLACK_PX && pressing.abort(),
    options,
  );
}
