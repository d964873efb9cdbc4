import * as v from 'valibot';

/* The HTTP API through which the page controls the sandbox. */

export const MIN_OBJECT_SIZE = 1024;
export const MAX_OBJECT_SIZE = 64 * 1024 * 1024;
export const MAX_LATENCY_MS = 60_000;
export const MAX_COUNT = 100_000;
export const MAX_NODES = 8;
const MAX_FEE = 10 ** 15;

const whole = (what: string, least: number, most: number) => {
  const message = `${what} must be a whole number from ${least} to ${most}.`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(least, message), v.maxValue(most, message));
};

const fault = { method: v.string(), count: whole('The number of calls', 1, MAX_COUNT) };
const Fault = v.variant('effect', [
  v.object({ ...fault, effect: v.literal('status'), code: whole('The status', 1, 2 ** 32 - 1) }),
  v.object({ ...fault, effect: v.picklist(['cut', 'corrupt']) }),
]);

export const NODE_STATES = ['up', 'stopped', 'unmapped'] as const;
/** A stopped node is still in the network map. An unmapped one has left it too. */
export type NodeState = (typeof NODE_STATES)[number];
const nodeIndex = whole('The node’s index', 0, MAX_NODES - 1);

/** The JSON body of each POST, by the last part of its path. */
export const CONTROLS = {
  epoch: v.object({ count: v.optional(whole('The number of epochs', 1, MAX_COUNT), 1) }),
  credit: v.object({
    address: v.string('The address is missing.'),
    /** In 10⁻¹² GAS. */
    units: v.pipe(
      v.string(),
      v.regex(/^[1-9]\d{0,17}$/, 'The amount must be above 0 and under a million GAS.'),
    ),
  }),
  settings: v.partial(
    v.object({
      maxObjectSize: whole('The size in bytes', MIN_OBJECT_SIZE, MAX_OBJECT_SIZE),
      maintenance: v.boolean(),
      latencyMs: whole('The latency in milliseconds', 0, MAX_LATENCY_MS),
      containerFee: whole('The container fee', 0, MAX_FEE),
      containerAliasFee: whole('The fee for a name', 0, MAX_FEE),
      withdrawFee: whole('The withdrawal fee', 0, MAX_FEE),
      basicIncomeRate: whole('The storage price', 0, MAX_FEE),
      scanLimit: whole('The scan limit', 1, MAX_COUNT),
    }),
  ),
  fault: Fault,
  'clear-faults': v.object({}),
  node: v.object({
    index: nodeIndex,
    state: v.picklist(NODE_STATES, `The state must be one of ${NODE_STATES.join(', ')}.`),
  }),
  lose: v.object({
    containerId: v.string('The container ID is missing.'),
    objectId: v.string('The object ID is missing.'),
    /** Every node, if unset. */
    index: v.optional(nodeIndex),
  }),
  collect: v.object({}),
};

export type ControlName = keyof typeof CONTROLS;
export type ControlBody<Name extends ControlName> = v.InferOutput<(typeof CONTROLS)[Name]>;
/** How the next calls of one method are to fail. */
export type Fault = v.InferOutput<typeof Fault>;

/** What each Alphabet node takes, in the units of a real network's settings: 10⁻¹² GAS, and 10⁻⁸ for a withdrawal. */
export type Fees = Record<'containerFee' | 'containerAliasFee' | 'withdrawFee', number>;

/** The answer to `GET state`, and to every control. */
export interface SandboxState extends Fees {
  release: string;
  /** Each node's state, by its index. */
  nodes: NodeState[];
  epoch: number;
  maxObjectSize: number;
  maintenance: boolean;
  latencyMs: number;
  /** What each copy costs, in 10⁻¹² GAS for a GiB and an epoch. */
  basicIncomeRate: number;
  /** After this many index entries in a row that do not match, a search gives up and answers with no rows. */
  scanLimit: number;
  /** How many searches have given up since the sandbox started. */
  searchesAtScanLimit: number;
  /** Each with the number of calls that it has left. */
  faults: Fault[];
  /** The methods that this kind of node serves, named like `ObjectService/Get`. */
  methods: string[];
  /** The sample containers' IDs. */
  samples: string[];
}

/** The methods whose replies carry a payload to corrupt. */
export const PAYLOAD_METHODS = ['ObjectService/Get', 'ObjectService/GetRange'];

/** A request with this X-header is answered with the status that it names. No other call is touched. */
export const STATUS_HEADER = 'Sandbox-Status';
