export const MAX_ROWS = 5000;
export const MAX_COLUMNS = 100;

export interface ShownCell {
  text: string;
  isNumber: boolean;
  isBold?: boolean;
  /** The index of the last column that it is merged with. */
  lastColumn?: number;
}

/** Hidden rows and columns are left out. A row's `cells` still go by the index of their column. */
export interface ShownSheet {
  name: string;
  isRightToLeft?: boolean;
  columns: { index: number; letter: string }[];
  rows: { number: number; cells: (ShownCell | undefined)[] }[];
}

export interface Workbook {
  sheets: ShownSheet[];
  /** A sheet has values past the limits. */
  isCut: boolean;
}
