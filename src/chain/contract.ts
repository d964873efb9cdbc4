import * as v from 'valibot';
import { ChainError, ChainRefusal, ContractFault, type Rpc } from './rpc.ts';
import { type Argument, asList, type StackItem } from './stack.ts';

/** The most that a server hands out at once, unless it is configured otherwise. */
const PAGE_SIZE = 100;
export const MAX_ITEMS = 100_000;

const ItemSchema = v.looseObject({ type: v.optional(v.string()) });
const ResultSchema = v.object({
  state: v.string(),
  exception: v.nullish(v.string()),
  session: v.optional(v.string()),
  stack: v.nullish(
    v.array(
      v.looseObject({
        type: v.string(),
        id: v.optional(v.string()),
        iterator: v.optional(v.array(ItemSchema)),
        truncated: v.optional(v.boolean()),
      }),
    ),
  ),
});
const StateSchema = v.object({
  hash: v.string(),
  manifest: v.object({
    abi: v.object({ methods: v.array(v.object({ name: v.string(), parameters: v.array(v.unknown()) })) }),
  }),
});

/** Checks the shape of a chain's answer. */
export function shaped<Schema extends v.GenericSchema>(
  schema: Schema,
  answer: unknown,
): v.InferOutput<Schema> {
  const { success, output, issues } = v.safeParse(schema, answer);
  if (success) return output;
  throw new ChainError(
    `The chain’s answer has an unexpected shape at “${v.getDotPath(issues[0]) ?? 'result'}”.`,
  );
}

export interface Listing<T> {
  items: T[];
  /** False when the server keeps no iterator sessions, or there are more than `MAX_ITEMS`. */
  complete: boolean;
}

/** A deployed contract. Callers tell old from new by the methods that it has, never by a version number. */
export class Contract {
  private constructor(
    readonly rpc: Rpc,
    readonly hash: string,
    private readonly methods: Set<string>,
  ) {}

  static async open(rpc: Rpc, hashOrId: string | number): Promise<Contract> {
    const { hash, manifest } = shaped(StateSchema, await rpc('getcontractstate', [hashOrId]));
    const methods = manifest.abi.methods.flatMap(({ name, parameters }) => [
      name,
      `${name}/${parameters.length}`,
    ]);
    return new Contract(rpc, hash, new Set(methods));
  }

  /** `listNodes`, or `listNodes/1` for the form with one parameter. */
  has(method: string): boolean {
    return this.methods.has(method);
  }

  async call(method: string, ...args: Argument[]): Promise<StackItem | undefined> {
    return (await this.#invoke(method, args)).stack?.[0];
  }

  /** The items of a method that returns an iterator or a list. */
  async list(method: string, ...args: Argument[]): Promise<Listing<StackItem>> {
    const { stack, session } = await this.#invoke(method, args);
    const top = stack?.[0];
    if (top?.type !== 'InteropInterface') return { items: asList(top), complete: true };
    const items: StackItem[] = top.iterator ?? [];
    if (!session) return { items, complete: !top.truncated };
    try {
      // A server with a lower limit refuses the call, and does not advance the iterator.
      let count = PAGE_SIZE;
      while (top.id && items.length < MAX_ITEMS) {
        let answer;
        try {
          answer = await this.rpc('traverseiterator', [session, top.id, count]);
        } catch (error) {
          if (!(error instanceof ChainRefusal) || count === 1) throw error;
          count = Math.ceil(count / 2);
          continue;
        }
        const page = shaped(v.nullable(v.array(ItemSchema), []), answer);
        for (const item of page) items.push(item);
        if (page.length < count) break;
      }
      return { items, complete: items.length < MAX_ITEMS };
    } finally {
      // A server allows few iterator sessions. One that cannot be closed expires by itself.
      await this.rpc('terminatesession', [session]).catch(() => undefined);
    }
  }

  async #invoke(method: string, args: Argument[]): Promise<v.InferOutput<typeof ResultSchema>> {
    const result = shaped(ResultSchema, await this.rpc('invokefunction', [this.hash, method, args]));
    if (result.state === 'HALT') return result;
    const exception = result.exception ?? result.state;
    throw new ContractFault(method, /unhandled exception: "(.*)"$/s.exec(exception)?.[1] ?? exception);
  }
}
