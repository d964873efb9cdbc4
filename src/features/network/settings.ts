import { formatGas, MAIN_CHAIN_DECIMALS } from '../../chain/gas.ts';
import { fromUtf8, toHex } from '../../lib/bytes.ts';
import { configNumber, type NetworkInfo } from '../../neofs/network/info.ts';
import { formatCount, formatDuration, formatNumber, formatSize } from '../../ui/format.ts';

const MAX_SHOWN_BYTES = 256;

export interface Setting {
  key: string;
  value: string;
  meaning: string;
  /** The bytes as sent, in hex. */
  raw: string;
}

type Reader = (bytes: Uint8Array, info: NetworkInfo) => string;

const gas: Reader = (bytes) => formatGas(configNumber(bytes));
const mainChainGas: Reader = (bytes) => formatGas(configNumber(bytes), MAIN_CHAIN_DECIMALS);
const flag: Reader = (bytes) => (bytes.some(Boolean) ? 'Yes' : 'No');
const size: Reader = (bytes) =>
  `${formatSize(configNumber(bytes))} (${formatCount(configNumber(bytes), 'byte')})`;

const duration: Reader = (bytes, { epochSeconds }) => {
  const count = configNumber(bytes);
  const stated = formatCount(count, Number(count) === epochSeconds ? 'second' : 'block');
  const plain = formatDuration(epochSeconds);
  return plain === stated ? stated : `${plain} (${stated})`;
};

const decimalText = (bytes: Uint8Array): string | undefined => /^\d+(\.\d+)?$/.exec(fromUtf8(bytes))?.[0];

/** Current nodes send the eight bytes of a double; older ones pass on the chain's decimal text. */
const fraction: Reader = (bytes, info) =>
  decimalText(bytes) ??
  (bytes.length === 8 ? String(new DataView(bytes.slice().buffer).getFloat64(0, true)) : guess(bytes, info));

/** Every reading that the bytes allow, since nothing says which is meant. */
const guess: Reader = (bytes) => {
  const text = fromUtf8(bytes.subarray(0, MAX_SHOWN_BYTES));
  const readings = [
    bytes.length <= 8 && formatNumber(configNumber(bytes)),
    /^[^\p{C}\ufffd]+$/u.test(text) && `“${text}”`,
  ];
  return readings.filter(Boolean).join(' or ') || formatCount(bytes.length, 'byte');
};

const KNOWN = new Map<string, [read: Reader, meaning: string]>([
  ['MaxObjectSize', [size, 'The most that one stored object holds. A larger file is cut into parts.']],
  [
    'EpochDuration',
    [duration, 'The length of an epoch. Node lists, payments and expiry move in these steps.'],
  ],
  ['ContainerFee', [gas, 'Paid to each Alphabet node, the nodes that run the chain, for a new container.']],
  ['ContainerAliasFee', [gas, 'Paid to each Alphabet node as well, when the container registers a name.']],
  ['BasicIncomeRate', [gas, 'The price of keeping 1 GiB for one epoch. Every copy counts.']],
  ['WithdrawFee', [mainChainGas, 'Paid on the main chain for each withdrawal.']],
  [
    'EigenTrustIterations',
    [
      (bytes) => formatCount(configNumber(bytes), 'round'),
      'How often trust is passed on in rating the nodes.',
    ],
  ],
  ['EigenTrustAlpha', [fraction, 'The share of a node’s rating that comes from initial trust, from 0 to 1.']],
  ['HomomorphicHashingDisabled', [flag, 'Whether objects go without a Tillich-Zemor hash. Obsolete.']],
  ['MaintenanceModeAllowed', [flag, 'Whether a node may pause for maintenance and stay listed. Obsolete.']],
  ['AuditFee', [gas, 'Paid for each audit of stored data. Obsolete.']],
  ['InnerRingCandidateFee', [mainChainGas, 'Paid on the main chain to apply for the Inner Ring. Obsolete.']],
]);

/** Every setting of the network: the known ones in order of interest, then the rest. */
export function describeSettings(info: NetworkInfo): Setting[] {
  return [...new Set([...KNOWN.keys(), ...info.config.keys()])].flatMap((key) => {
    const bytes = info.config.get(key);
    if (!bytes) return [];
    const [read, meaning] = KNOWN.get(key) ?? [guess, 'Not known to this release.'];
    const raw = toHex(bytes.subarray(0, MAX_SHOWN_BYTES)) + (bytes.length > MAX_SHOWN_BYTES ? '…' : '');
    return { key, value: read(bytes, info), meaning, raw };
  });
}
