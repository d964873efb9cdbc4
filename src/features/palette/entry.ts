import type { Icon } from '../../ui/tone.ts';
import type { Destination } from './pasted.ts';

export interface Entry extends Destination {
  icon: Icon;
  aside?: string;
}
