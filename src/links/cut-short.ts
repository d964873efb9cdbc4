import { InputError } from '../lib/input.ts';

/** A part of a link's URL is missing or changed. */
export class CutShortError extends InputError {
  constructor() {
    super('This link is damaged. It was probably cut short: ask for it again.');
  }
}
