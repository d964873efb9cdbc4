const LOOKS = [
  { text: 'text-accent', ground: 'bg-accent-soft' },
  { text: 'text-danger', ground: 'bg-danger-soft' },
  { text: 'text-info', ground: 'bg-info-soft' },
  { text: 'text-violet', ground: 'bg-violet-soft' },
  { text: 'text-warn', ground: 'bg-warn-soft' },
];

/** A section has one colour, on the map and in the sum. */
export const lookOfSection = (section: number): { text: string; ground: string } =>
  LOOKS[section] ?? { text: 'text-muted', ground: 'bg-hover' };
