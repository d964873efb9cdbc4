import type { NodeInfo } from '../../neofs/gen/netmap/types_pb.ts';
import { nodeNumber } from '../../neofs/policy/filters.ts';
import { countryName, nodeCountry } from '../../ui/node-label.tsx';

export interface Preset {
  label: string;
  text: string;
}

/** Starting points. Those with a filter take their values from this network's nodes. */
export function presetsFor(nodes: readonly NodeInfo[], erasureCoding: boolean): Preset[] {
  const country = nodes.map(nodeCountry).find(Boolean) ?? 'DE';
  const prices = nodes.map((node) => nodeNumber(node, 'Price')).sort((a, b) => (a < b ? -1 : 1));
  return [
    { label: 'One copy (unsafe)', text: 'REP 1' },
    { label: 'Three copies', text: 'REP 3' },
    {
      label: 'Two copies, in different countries',
      text: 'REP 2 IN Spread\nSELECT 2 IN DISTINCT Country FROM * AS Spread',
    },
    {
      label: 'Three copies, on different continents',
      text: 'REP 3 IN Spread\nSELECT 3 IN DISTINCT Continent FROM * AS Spread',
    },
    {
      label: `One copy, in ${countryName(country)} only (unsafe)`,
      text: `REP 1 IN Home\nSELECT 1 FROM Local AS Home\nFILTER CountryCode EQ "${country}" AS Local`,
    },
    {
      label: 'Two copies, on the cheaper nodes',
      text: `REP 2 IN Budget\nSELECT 2 FROM Cheap AS Budget\nFILTER Price LE ${prices[prices.length >> 1] ?? 10} AS Cheap`,
    },
    ...(erasureCoding
      ? [
          { label: 'Erasure code: survives one loss at 1.5 times the size', text: 'EC 2/1' },
          { label: 'Erasure code: survives two losses at 1.5 times the size', text: 'EC 4/2' },
        ]
      : []),
  ];
}
