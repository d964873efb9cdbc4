import { EqualNot, Lock, Minus, Pin } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import {
  aclHex,
  type AclRole,
  bitOf,
  FINAL_BIT,
  hasBit,
  OPERATIONS,
  presetName,
  STICKY_BIT,
  toggleBit,
} from '../../neofs/acl/basic.ts';
import { type Override, overrideOf } from '../../neofs/acl/effective.ts';
import type { AccessSetup } from '../../neofs/acl/outcome.ts';
import { cx } from '../cx.ts';
import type { Icon } from '../tone.ts';
import { useRoving } from '../use-roving.ts';
import { differencesOf, flagWords, overrideWords, rightWords } from './bit-words.ts';
import { ROLES } from './roles.ts';

type Rules = Pick<AccessSetup, 'owner' | 'records'>;

interface Bit {
  bit: number;
  name: string;
  icon: Icon;
  words: string;
  override?: Override;
}

const FLAGS = [
  { bit: 31, name: 'Unused', icon: Minus },
  { bit: 30, name: 'Unused', icon: Minus },
  { bit: STICKY_BIT, name: 'Sticky', icon: Pin },
  { bit: FINAL_BIT, name: 'Final', icon: Lock },
];

/** The eight hex digits as they are written, the highest first. */
function digitsOf(value: number, rules?: Rules): { title: string; term: string; bits: Bit[] }[] {
  const operations = OPERATIONS.toReversed().map(({ operation, name, plain }) => ({
    title: plain,
    term: name,
    bits: (Object.keys(ROLES) as AclRole[]).map((role) => {
      const override =
        rules && (role === 'owner' || role === 'others')
          ? overrideOf({ ...rules, basicAcl: value }, operation, role)
          : undefined;
      const words = rightWords(value, operation, role);
      return {
        bit: bitOf(operation, role),
        name: `${name} for ${role}`,
        icon: ROLES[role].icon,
        words: rules && override ? `${words} ${overrideWords(override, rules.records)}` : words,
        override,
      };
    }),
  }));
  const flags = FLAGS.map((flag) => ({ ...flag, words: flagWords(value, flag.bit) }));
  return [{ title: 'flags', term: 'Sticky, final', bits: flags }, ...operations];
}

/** A whole line for a bit that is overridden, and a dashed one where that is so only in part. */
function Strike({ whole }: { whole: boolean }): ReactNode {
  return (
    <svg aria-hidden className="absolute inset-0 size-full stroke-danger">
      <line x1="6%" y1="94%" x2="94%" y2="6%" strokeWidth={2} strokeDasharray={whole ? undefined : '4 3'} />
    </svg>
  );
}

function Legend({ overrides }: { overrides: Override[] }): ReactNode {
  const strikes = [true, false].filter((whole) => overrides.some((each) => each.whole === whole));
  return (
    <ul aria-label="Legend" className="flex flex-wrap gap-x-4 text-muted *:flex *:items-center *:gap-1">
      {Object.values(ROLES).map(({ name, icon: Glyph }) => (
        <li key={name}>
          <Glyph className="size-3.5!" /> {name}
        </li>
      ))}
      {strikes.map((whole) => (
        <li key={String(whole)}>
          <span className="relative size-3.5">
            <Strike whole={whole} />
          </span>
          {whole ? 'A rule overrides it' : 'A rule overrides it in part'}
        </li>
      ))}
    </ul>
  );
}

interface AclBitsProps {
  value: number;
  /** Makes it editable. */
  onChange?: (value: number) => void;
  /** The container's rules, which strike through the bits that they override. */
  rules?: Rules;
  /** A second value, drawn under the first. */
  compared?: number;
  /** A bit to light, such as the one that decided a request. */
  lit?: number;
}

/** The 32 bits of a basic ACL under their hex digits. Each says what it does when it is pointed at, focused or tapped. */
export function AclBits({ value, onChange, rules, compared, lit }: AclBitsProps): ReactNode {
  const digits = useMemo(() => digitsOf(value, rules), [value, rules]);
  const bits = digits.flatMap((digit) => digit.bits);
  const overrides = bits.flatMap(({ override }) => override ?? []);
  const [pointed, setPointed] = useState<number>();
  const [chosen, setChosen] = useState<number>();
  // A finger cannot hover, so its first tap on a bit only explains it.
  const [tapped, setTapped] = useState(false);
  const isFirstTap = useRef(false);
  const roving = useRoving(32, 4, 31 - (lit ?? FINAL_BIT));
  const explained = bits.find(({ bit }) => bit === (pointed ?? chosen ?? lit));

  const drawBit = ({ bit, name, icon: Glyph, words, override }: Bit): ReactNode => {
    const isSet = hasBit(value, bit);
    const setLook = override
      ? 'border-danger bg-danger-soft text-ink'
      : 'border-accent bg-accent text-on-accent';
    return (
      <button
        key={bit}
        type="button"
        role="checkbox"
        {...roving.item(31 - bit)}
        aria-checked={isSet}
        aria-readonly={!onChange}
        aria-label={`Bit ${bit}, ${name}${bit === lit ? ', which decided' : ''}`}
        aria-description={words}
        onPointerEnter={({ pointerType }) => pointerType !== 'touch' && setPointed(bit)}
        onPointerLeave={() => setPointed(undefined)}
        onPointerDown={({ pointerType }) => {
          isFirstTap.current = pointerType === 'touch' && chosen !== bit;
          setTapped(pointerType === 'touch');
        }}
        onFocus={() => {
          setChosen(bit);
          setPointed(undefined);
        }}
        onClick={() => {
          setChosen(bit);
          if (!isFirstTap.current) onChange?.(toggleBit(value, bit));
          isFirstTap.current = false;
        }}
        className={cx(
          'relative flex h-10 scroll-mb-24 flex-col items-center justify-center gap-0.5 rounded-[5px] border font-mono leading-4 font-semibold',
          isSet ? setLook : 'bg-canvas text-muted',
          override?.whole === false && 'border-dashed',
          !onChange && 'cursor-help!',
          bit === lit && 'z-1 ring-3 ring-warn ring-offset-1 ring-offset-surface',
          bit !== lit && bit === explained?.bit && 'z-1 ring-2 ring-ink ring-offset-1 ring-offset-surface',
        )}
      >
        {Number(isSet)}
        <Glyph className="size-3.5!" />
        {override && <Strike whole={override.whole} />}
      </button>
    );
  };

  return (
    <div className="card @container isolate overflow-clip">
      {!onChange && (
        <p className="flex flex-wrap gap-x-3 border-b px-3 py-1.5">
          <code className="font-semibold">{aclHex(value)}</code>
          <span className="text-muted">{presetName(value)}</span>
        </p>
      )}
      <div
        role="toolbar"
        aria-label="The 32 bits"
        onKeyDown={roving.onKeyDown}
        className="grid grid-cols-2 gap-px bg-line @lg:grid-cols-4 @[58rem]:grid-cols-8"
      >
        {digits.map(({ title, term, bits: own }, place) => {
          return (
            <div key={term} className="bg-surface px-1.5 pt-1.5 pb-2">
              <div className="mb-1.5 flex items-center gap-x-2 px-0.5 @[58rem]:flex-col @[58rem]:text-center">
                <span className="font-mono text-3xl leading-9 font-semibold">{aclHex(value)[place + 2]}</span>
                <p className="text-xs">
                  <span className="block font-semibold first-letter:uppercase">{title}</span>
                  <span className="text-muted">{term}</span>
                </p>
              </div>
              <div className="grid grid-cols-4 gap-0.5">{own.map(drawBit)}</div>
              {overrides.length > 0 && (
                <div
                  aria-hidden
                  className="mt-1 grid h-4 grid-cols-4 text-[11px] leading-4 font-medium whitespace-nowrap text-danger"
                >
                  {own.map(({ bit, override }) => (
                    <span key={bit} className="flex justify-center first:justify-start">
                      {override?.rules[0] !== undefined && `Rule ${override.rules[0] + 1}`}
                    </span>
                  ))}
                </div>
              )}
              {compared !== undefined && (
                <div
                  aria-hidden
                  className="mt-1.5 grid grid-cols-4 gap-0.5 text-center font-mono text-xs text-muted"
                >
                  {own.map(({ bit }) => {
                    const differs = hasBit(compared, bit) !== hasBit(value, bit);
                    return (
                      <span
                        key={bit}
                        className={cx(
                          'flex h-5 items-center justify-center rounded-sm',
                          differs && 'bg-violet-soft font-bold text-violet',
                        )}
                      >
                        {differs && <EqualNot className="size-3!" />}
                        {Number(hasBit(compared, bit))}
                      </span>
                    );
                  })}
                  <span className="col-span-4 text-base leading-5 font-semibold">
                    {aclHex(compared)[place + 2]}
                  </span>
                </div>
              )}
            </div>
          );
        })}
      </div>
      <div
        className={cx(
          'border-t bg-canvas px-3 py-1.5 text-xs leading-5',
          chosen !== undefined && 'sticky bottom-0 z-2',
        )}
      >
        <p className={cx('wrap-anywhere @max-lg:min-h-10', !explained && 'text-muted')}>
          {explained ? (
            <>
              <b className="mr-1.5 font-semibold">Bit {explained.bit}</b> {explained.words}{' '}
              {tapped && onChange && <span className="text-muted">Tap it again to change it.</span>}
            </>
          ) : overrides.length > 0 ? (
            'Rules take back the bits that are struck through. Point at a bit, or tap it, to see what it does.'
          ) : (
            'Each digit is four bits. Point at a bit, or tap it, to see what it does.'
          )}
        </p>
      </div>
      <div className="bg-canvas px-3 pb-1.5 text-xs leading-5">
        <Legend overrides={overrides} />
      </div>
      {compared !== undefined && (
        <ul aria-label="Differences" className="space-y-0.5 border-t px-3 py-2">
          {differencesOf(value, compared).map((difference) => (
            <li key={difference} className="flex gap-2">
              {value !== compared && <EqualNot className="mt-0.5 text-violet" />} {difference}
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
