import {
  type ReactNode,
  type RefObject,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { shortcutKey } from './keys.ts';
import { VisibleText } from './visible-text.tsx';

const LEAST_WIDTH = 224;
const MARGIN = 8;
const SHOWN_CHARACTERS = 200;

export interface Suggestion {
  label: string;
  /** A word or a count beside it. */
  note?: string;
}

interface Props<Option> {
  /** It needs the role `combobox`, and keeps the focus. */
  input: RefObject<HTMLInputElement | null>;
  options: readonly Option[];
  onPick: (option: Option) => void;
  onClose: () => void;
}

/** Under the field, or above it where there is more room. */
function place(list: HTMLElement, field: HTMLElement): void {
  const { left, top, bottom, width } = field.getBoundingClientRect();
  const below = (visualViewport ? visualViewport.offsetTop + visualViewport.height : innerHeight) - bottom;
  const isAbove = below < list.scrollHeight + MARGIN && top > below;
  const ownWidth = Math.max(width, LEAST_WIDTH);
  list.style.width = `${ownWidth}px`;
  list.style.maxHeight = `${(isAbove ? top : below) - MARGIN}px`;
  list.style.left = `${Math.min(left, innerWidth - ownWidth - MARGIN)}px`;
  list.style.top = `${isAbove ? top - list.offsetHeight - 4 : bottom + 4}px`;
}

function List<Option extends Suggestion>({ input, options, onPick, onClose }: Props<Option>): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  // By its label, since the options may change while one is marked.
  const [marked, setMarked] = useState<string>();
  const at = options.findIndex(({ label }) => label === marked);
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const key = shortcutKey(event);
    const option = options[at];
    if (key === 'ArrowDown') setMarked(options[at + 1]?.label);
    else if (key === 'ArrowUp') setMarked(options[(at < 0 ? options.length : at) - 1]?.label);
    else if (key === 'Escape') onClose();
    else if (option && (key === 'Enter' || key === 'Tab')) onPick(option);
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  useLayoutEffect(() => {
    const popup = list.current;
    const field = input.current;
    if (!popup || !field) return;
    const ending = new AbortController();
    const { signal } = ending;
    // The top layer, where no dialog or scrolling box cuts it off.
    popup.togglePopover(true);
    const follow = (): void => place(popup, field);
    follow();
    addEventListener('scroll', follow, { signal, capture: true });
    visualViewport?.addEventListener('resize', follow, { signal });
    field.addEventListener('keydown', onKeyDown, { signal });
    return () => ending.abort();
  }, [input, options.length]);
  useEffect(() => {
    const field = input.current;
    field?.setAttribute('aria-expanded', 'true');
    field?.setAttribute('aria-controls', id);
    if (at >= 0) field?.setAttribute('aria-activedescendant', `${id}-${at}`);
    list.current?.children[at]?.scrollIntoView({ block: 'nearest' });
    return () => {
      field?.setAttribute('aria-expanded', 'false');
      field?.removeAttribute('aria-controls');
      field?.removeAttribute('aria-activedescendant');
    };
  }, [input, id, at]);
  return (
    <div
      ref={list}
      id={id}
      role="listbox"
      aria-label="Suggestions"
      popover="manual"
      onMouseDown={(event) => event.preventDefault()}
      className="fixed inset-auto m-0 overflow-y-auto rounded-lg border bg-raised p-1 text-ink shadow-pop"
    >
      {options.map((option, index) => (
        <div
          key={option.label}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === at}
          onClick={() => onPick(option)}
          className="flex h-8 cursor-pointer items-center justify-between gap-3 rounded-md px-2 hover:bg-hover aria-selected:bg-accent-soft pointer-coarse:h-11"
        >
          <span className="truncate">
            <VisibleText text={option.label.slice(0, SHOWN_CHARACTERS)} />
          </span>{' '}
          <span className="shrink-0 text-xs text-muted tabular-nums">{option.note}</span>
        </div>
      ))}
    </div>
  );
}

/** The list of a combobox. Nothing is marked until an arrow key is pressed, so Enter keeps what was typed. */
export function Suggestions<Option extends Suggestion>(props: Props<Option>): ReactNode {
  return props.options.length > 0 && <List {...props} />;
}
