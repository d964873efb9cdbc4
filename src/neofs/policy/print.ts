import {
  Clause,
  type Filter,
  Operation,
  type PlacementPolicy,
  type Selector,
} from '../gen/netmap/types_pb.ts';
import { ALL_NODES, isJunction, RESERVED_WORDS } from './rules.ts';
import { holdsBare } from './tokens.ts';

/** Escapes are printed as stored, so this picks the kind of quote that the text does not contain unescaped. */
const quoted = (text: string): string => (holdsBare(text, '"') ? `'${text}'` : `"${text}"`);

const isKeyword = (text: string): boolean => [...RESERVED_WORDS, 'FROM'].includes(text.toUpperCase());
const name = (text: string): string =>
  /^[A-Za-z_]\w*$/.test(text) && !isKeyword(text) ? text : quoted(text);
const value = (text: string): string => (/^(0|[1-9]\d*)$/.test(text) ? text : name(text));
const inSelector = (selector: string): string => selector && ` IN ${name(selector)}`;

function expression({ op, key, value: operand, filters }: Filter): string {
  const keyword = Operation[op] ?? `OPERATION_${op}`;
  if (!isJunction(op)) return `${name(key)} ${keyword} ${value(operand)}`;
  return filters
    .map((inner) => {
      if (inner.name) return `@${name(inner.name)}`;
      return isJunction(inner.op) ? `(${expression(inner)})` : expression(inner);
    })
    .join(` ${keyword} `);
}

function select({ count, clause, attribute, filter, name: alias }: Selector): string {
  const grouping = attribute && ` IN ${clause ? `${Clause[clause] ?? clause} ` : ''}${name(attribute)}`;
  return `SELECT ${count}${grouping} FROM ${filter === ALL_NODES ? filter : name(filter)}${alias && ` AS ${name(alias)}`}`;
}

/** One clause a line, with the quotes and parentheses that make it parse back. */
export const printPolicy = (policy: PlacementPolicy): string =>
  [
    ...policy.replicas.map(({ count, selector }) => `REP ${count}${inSelector(selector)}`),
    ...policy.ecRules.map(
      (rule) => `EC ${rule.dataPartNum}/${rule.parityPartNum}${inSelector(rule.selector)}`,
    ),
    ...(policy.containerBackupFactor ? [`CBF ${policy.containerBackupFactor}`] : []),
    ...policy.selectors.map(select),
    ...policy.filters.map((filter) => `FILTER ${expression(filter)} AS ${name(filter.name)}`),
  ].join('\n');
