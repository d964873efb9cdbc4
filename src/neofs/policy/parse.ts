import { create } from '@bufbuild/protobuf';
import {
  Clause,
  type Filter,
  FilterSchema,
  Operation,
  type PlacementPolicy,
  PlacementPolicy_ECRuleSchema,
  PlacementPolicySchema,
  ReplicaSchema,
  type Selector,
  SelectorSchema,
} from '../gen/netmap/types_pb.ts';
import { ALL_NODES, COMPARISONS, findBreach, parseUint64, RESERVED_WORDS } from './rules.ts';
import { PolicyError, type Token, tokenize, TokenReader } from './tokens.ts';

const MAX_DEPTH = 32;
const MAX_UINT32 = 2 ** 32 - 1;
const CLAUSE_ORDER = ['REP', 'EC', 'CBF', 'SELECT', 'FILTER'];

class PolicyParser extends TokenReader {
  readonly #policy = create(PlacementPolicySchema);
  /** Each rule's position in the text, for error messages. */
  readonly #places: Record<'REP' | 'EC', Pick<Token, 'start' | 'end'>[]> = { REP: [], EC: [] };
  readonly #filterUses: Token[] = [];

  parse(): PlacementPolicy {
    const policy = this.#policy;
    do this.#rule();
    while (this.sees('REP') || this.sees('EC'));
    if (this.accept('CBF')) policy.containerBackupFactor = this.#count('a backup factor');
    while (this.accept('SELECT')) policy.selectors.push(this.#selector());
    while (this.accept('FILTER')) policy.filters.push(this.#filter());
    if (CLAUSE_ORDER.some((keyword) => this.sees(keyword)))
      throw new PolicyError('Clauses come in this order: REP or EC, one CBF, SELECT, FILTER.', this.peek());
    if (this.peek().kind !== 'end') this.fail('another clause (REP, EC, CBF, SELECT or FILTER)');

    const unknown = this.#filterUses.find(({ text }) => !this.#hasFilter(text));
    if (unknown)
      throw new PolicyError(
        `No filter is named “${unknown.text}”. Add FILTER … AS ${unknown.text}.`,
        unknown,
      );
    const breach = findBreach(policy);
    const places = [...this.#places.REP, ...this.#places.EC];
    if (breach) throw new PolicyError(breach.message, places[breach.rule] ?? this.peek());
    return policy;
  }

  #hasFilter(name: string): boolean {
    return this.#policy.filters.some((filter) => filter.name === name);
  }

  #count(wanted: string): number {
    if (this.peek().kind !== 'number') this.fail(wanted);
    const token = this.take();
    const count = Number(token.text);
    if (count < 1 || count > MAX_UINT32)
      throw new PolicyError(count < 1 ? 'A count is at least 1.' : 'This number is too large.', token);
    return count;
  }

  /** Quoted names go beyond the language of neofs-cli. They let `UN-LOCODE`, which only its JSON form can hold, be written. */
  #name(wanted: string): Token {
    const { kind, text } = this.peek();
    if (kind === 'word' ? RESERVED_WORDS.includes(text) : kind !== 'string' || !text) this.fail(wanted);
    return this.take();
  }

  #newName(kind: string, taken: { name: string }[]): string {
    const token = this.#name(`a name for the ${kind}`);
    if (token.text === ALL_NODES || taken.some(({ name }) => name === token.text))
      throw new PolicyError(`The ${kind} name “${token.text}” is already taken.`, token);
    return token.text;
  }

  #rule(): void {
    const { start } = this.peek();
    const selector = (): string => (this.accept('IN') ? this.#name('a selector’s name').text : '');
    const kind = this.accept('EC') ? 'EC' : 'REP';
    if (kind === 'EC') {
      const dataPartNum = this.#count('the number of data parts');
      this.expect('/', '“/” and the number of parity parts');
      const parityPartNum = this.#count('the number of parity parts');
      this.#policy.ecRules.push(
        create(PlacementPolicy_ECRuleSchema, { dataPartNum, parityPartNum, selector: selector() }),
      );
    } else {
      this.expect('REP', 'REP or EC, as in “REP 3”');
      const count = this.#count('the number of copies');
      this.#policy.replicas.push(create(ReplicaSchema, { count, selector: selector() }));
    }
    this.#places[kind].push({ start, end: this.peek(-1).end });
  }

  #selector(): Selector {
    const selector = create(SelectorSchema, { count: this.#count('the number of nodes'), filter: ALL_NODES });
    if (this.accept('IN')) {
      for (const clause of ['SAME', 'DISTINCT'] as const) {
        // In lower case the word may also be an attribute's name.
        if (!this.sees(clause) || (this.peek().text !== clause && this.sees('FROM', 1))) continue;
        this.take();
        selector.clause = Clause[clause];
        break;
      }
      selector.attribute = this.#name('an attribute, such as Country').text;
    }
    this.expect('FROM');
    if (!this.accept(ALL_NODES)) {
      const filter = this.#name('a filter’s name or *');
      this.#filterUses.push(filter);
      selector.filter = filter.text;
    }
    if (this.accept('AS')) selector.name = this.#newName('selector', this.#policy.selectors);
    return selector;
  }

  #filter(): Filter {
    const expression = this.#junction('OR', 0);
    this.expect('AS', 'AND, OR, or AS and the filter’s name (a value with spaces needs quotes)');
    // A node refuses a filter that is only a reference, so it is wrapped in an AND.
    const filter = expression.name
      ? create(FilterSchema, { op: Operation.AND, filters: [expression] })
      : expression;
    filter.name = this.#newName('filter', this.#policy.filters);
    return filter;
  }

  /** A chain of one operator becomes one filter with several children, as it does on a node. */
  #junction(keyword: 'OR' | 'AND', depth: number): Filter {
    const operand = (): Filter => (keyword === 'OR' ? this.#junction('AND', depth) : this.#term(depth));
    let left = operand();
    const op = Operation[keyword];
    while (this.accept(keyword)) {
      if (left.op !== op) left = create(FilterSchema, { op, filters: [left] });
      left.filters.push(operand());
    }
    return left;
  }

  #term(depth: number): Filter {
    const open = this.accept('(');
    if (open) {
      if (depth >= MAX_DEPTH) throw new PolicyError(`Parentheses nest at most ${MAX_DEPTH} deep.`, open);
      const inner = this.#junction('OR', depth + 1);
      this.expect(')', 'AND, OR or “)”');
      return inner;
    }
    if (!this.accept('@')) return this.#comparison();
    const reference = this.#name('a filter’s name');
    if (!this.#hasFilter(reference.text))
      throw new PolicyError(`No filter before this one is named “${reference.text}”.`, reference);
    return create(FilterSchema, { name: reference.text });
  }

  #comparison(): Filter {
    const key = this.#name('an attribute, such as Country').text;
    const comparison =
      COMPARISONS.find((keyword) => this.accept(keyword)) ?? this.fail('EQ, NE, GT, GE, LT or LE');
    const { kind, text } = this.peek();
    if (kind === 'word' && RESERVED_WORDS.includes(text))
      throw new PolicyError(`${text} is a keyword. Put it in quotes to use it as a value.`, this.peek());
    const value = kind === 'number' || kind === 'string' ? this.take() : this.#name('a value');
    if (comparison !== 'EQ' && comparison !== 'NE' && parseUint64(value.text) === undefined)
      throw new PolicyError(`${comparison} compares whole numbers below 2⁶⁴, and this is not one.`, value);
    return create(FilterSchema, { key, op: Operation[comparison], value: value.text });
  }
}

/** Reads the placement language. It throws a `PolicyError` for a mistake, an unknown name or a broken limit. */
export const parsePolicy = (text: string): PlacementPolicy => new PolicyParser(tokenize(text)).parse();
