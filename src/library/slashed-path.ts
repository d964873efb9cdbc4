import * as is from './arguments.ts';
import { warn } from './warnings.ts';

/** A path that is to be stored. Windows joins folders with a backslash, which is here a part of the name. */
export const slashedPath: is.Rule = (value, name) => {
  if ((is.text(value, name) as string).includes('\\'))
    warn(
      'backslash',
      `${name} “${value as string}” holds a backslash, which stays in the name. Only “/” separates folders.`,
    );
  return value;
};
