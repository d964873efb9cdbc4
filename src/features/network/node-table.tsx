import { ArrowDown, ArrowUp, SearchX } from 'lucide-react';
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react';
import type { ChainNode } from '../../chain/netmap.ts';
import { toHex } from '../../lib/bytes.ts';
import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { addressOfKey } from '../../neofs/messages/ids.ts';
import { nodeAttribute } from '../../neofs/policy/filters.ts';
import { parseUint64 } from '../../neofs/policy/rules.ts';
import { CopyId } from '../../ui/copy.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Input, Select } from '../../ui/field.tsx';
import { formatNumber } from '../../ui/format.ts';
import { countryName, nodeCountry, nodePlace, NodeState } from '../../ui/node-label.tsx';
import { NodeMap } from '../../ui/node-map.tsx';
import { EmptyState } from '../../ui/notice.tsx';
import { Facts, Table } from '../../ui/page.tsx';
import { usePaged } from '../../ui/pager.tsx';
import { visibleText, VisibleText } from '../../ui/visible-text.tsx';
import { COLUMNS, filterNodes, type Order, sortNodes } from './node-order.ts';

const PAGE_SIZE = 25;

function figure(node: NodeInfo, key: string, unit = ''): string {
  const number = parseUint64(nodeAttribute(node, key));
  return number === undefined ? '—' : formatNumber(number) + unit;
}

function NodeDialog({ node, lastActive, onClose }: ChainNode & { onClose: () => void }): ReactNode {
  return (
    <Dialog title={visibleText(nodePlace(node) || 'Node')} onClose={onClose}>
      <Facts
        rows={[
          ['State', <NodeState node={node} />],
          ['Key', <CopyId full value={toHex(node.publicKey)} what="node key" />],
          ['Account', <CopyId full value={addressOfKey(node.publicKey)} what="address" />],
          ['gRPC', <VisibleText text={node.addresses.join(', ')} />],
          lastActive !== undefined && ['Last heard from', `Epoch ${lastActive}`],
          ...node.attributes.map(({ key, value }): [ReactNode, ReactNode] => [
            <VisibleText text={key} />,
            <VisibleText text={value} />,
          ]),
        ]}
      />
    </Dialog>
  );
}

function Header({ order, onChange }: { order: Order; onChange: (order: Order) => void }): ReactNode {
  const Arrow = order.descending ? ArrowDown : ArrowUp;
  return COLUMNS.map((column) => {
    const current = column === order.column;
    return (
      <th key={column} aria-sort={current ? (order.descending ? 'descending' : 'ascending') : undefined}>
        <button
          type="button"
          onClick={() => onChange({ column, descending: current && !order.descending })}
          className="-my-1 inline-flex h-6 items-center gap-1 rounded hover:text-ink"
        >
          {column}
          <Arrow className={current ? 'size-3!' : 'invisible size-3!'} />
        </button>
      </th>
    );
  });
}

/** The nodes of one network map: on the world, and in a table that filters, sorts and pages. */
export function NodeTable({ listed }: { listed: readonly ChainNode[] }): ReactNode {
  const [typed, setTyped] = useState('');
  const [country, setCountry] = useState('');
  const [order, setOrder] = useState<Order>({ column: 'Location', descending: false });
  const [opened, setOpened] = useState<ChainNode>();
  const words = useDeferredValue(typed);
  const nodes = useMemo(() => listed.map(({ node }) => node), [listed]);
  const matching = useMemo(() => filterNodes(nodes, words), [nodes, words]);
  const rows = useMemo(
    () => sortNodes(filterNodes(matching, '', country), order),
    [matching, country, order],
  );
  const countries = useMemo(
    () =>
      [...new Set([country, ...nodes.map(nodeCountry)])]
        .filter(Boolean)
        .sort((a, b) => countryName(a).localeCompare(countryName(b))),
    [nodes, country],
  );
  const [page, pager] = usePaged(rows, PAGE_SIZE, 'nodes', JSON.stringify([words, country, order]));
  return (
    <>
      <NodeMap nodes={matching} selected={country} onSelect={setCountry} />
      <div className="flex gap-2">
        <Input
          type="search"
          aria-label="Filter nodes"
          placeholder="Filter by place, key or attribute"
          className="max-w-xs"
          value={typed}
          onValue={setTyped}
        />
        <Select
          aria-label="Country"
          className="max-w-36"
          value={country}
          onValue={setCountry}
          options={countries.map((code) => [code, countryName(code)])}
        >
          <option value="">All countries</option>
        </Select>
      </div>
      {rows.length === 0 ? (
        <EmptyState icon={SearchX} title="No node matches" />
      ) : (
        <Table label="Nodes">
          <thead>
            <tr>
              <Header order={order} onChange={setOrder} />
            </tr>
          </thead>
          <tbody className="whitespace-nowrap tabular-nums">
            {page.map((node, index) => (
              <tr key={index} className="*:align-middle!">
                <th scope="row">
                  <button
                    type="button"
                    onClick={() => setOpened(listed.find((each) => each.node === node))}
                    className="block max-w-64 truncate rounded hover:underline"
                  >
                    <VisibleText text={nodePlace(node) || 'No location'} />
                  </button>
                </th>
                <td>
                  <NodeState node={node} />
                </td>
                <td>{figure(node, 'Capacity', ' GB')}</td>
                <td>{figure(node, 'Price')}</td>
                <td className="max-w-40 truncate">
                  <VisibleText text={nodeAttribute(node, 'Version') || '—'} />
                </td>
                <td>
                  <CopyId value={toHex(node.publicKey)} what="node key" />
                </td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {pager}
      {opened && <NodeDialog {...opened} onClose={() => setOpened(undefined)} />}
    </>
  );
}
