import type { ReactNode } from 'react';

const SYNTAX = {
  'invoice march': 'Any part of a name or path',
  '*.pdf': 'A star stands for any text',
  'Place=Alps': 'Has this value; != for any other',
  'FilePath^=/2026/': 'Starts with this',
  '!Reviewed': 'Lacks this attribute',
  'Rating>=4': 'A number or a date; also >, < and <=',
  'size>10MB time<2027-01-31': 'Spaces mean AND',
  'Title="two words"': 'Quotes hold spaces',
};

export function SyntaxHelp(): ReactNode {
  return (
    <div className="pt-3">
      <h2 className="mb-2 font-semibold">Or type in the search field</h2>
      <dl className="grid grid-cols-[repeat(auto-fill,minmax(13.5rem,1fr))] gap-3 text-xs">
        {Object.entries(SYNTAX).map(([example, meaning]) => (
          <div key={example}>
            <dt className="font-mono">{example}</dt>
            <dd className="text-muted">{meaning}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
