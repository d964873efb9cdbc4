import { OWNER_KEY } from '../../neofs/search/terms.ts';
import { SIZE_KEY } from '../entries.ts';

/** How many objects of a container are read. The browser then needs about 450 MiB more. */
export const MAX_INDEXED_OBJECTS = 1_000_000;

/** An index of up to this many objects is read without being asked, and read again once it is old. */
export const SMALL_INDEX = 20_000;

export interface ReadRequest {
  /** Attributes to know beyond those that every list shows. */
  keys?: readonly string[];
  /** Starts over. What is known stays in use meanwhile. */
  again?: boolean;
  /** Leaves the container unread if it seems to hold more objects than this. */
  upTo?: number;
  /** Names that start with this are asked for ahead of the rest. */
  firstWord?: string;
}

export interface IndexStatus {
  /** `large` means that it holds more than the request's `upTo`. */
  state: 'unread' | 'reading' | 'stopped' | 'large' | 'failed' | 'read';
  /** How many the latest reading has met. */
  objects: number;
  /** How far that reading has come, from 0 to 1. */
  share?: number;
  /** When the last finished reading began, in Unix milliseconds. */
  readAt?: number;
  /** It stopped at `MAX_INDEXED_OBJECTS`. */
  limited: boolean;
  /** Some nodes did not answer, or an old node had too many objects. */
  incomplete: boolean;
  error?: unknown;
  /** Changes whenever an answer could. */
  revision: number;
}

export const UNREAD: IndexStatus = {
  state: 'unread',
  objects: 0,
  limited: false,
  incomplete: false,
  revision: 0,
};

/** Whether an index can hold an attribute. A node cannot list its other header fields by prefix. */
export const isIndexable = (key: string): boolean =>
  key === SIZE_KEY || key === OWNER_KEY || !/^\$Object:|^__\w+__ASSOCIATE$/.test(key);
