import { CallSpecSchema } from '../inspect/console/call-spec.ts';
import * as anyCall from '../inspect/console/send-call.ts';
import * as is from './arguments.ts';
import { checkedCall } from './arguments.ts';

/**
 * Forms, signs and sends any request, well-made or not, and resolves to its record with the node's status.
 *
 * @example
 * const call = await sendCall(client, { method: 'NetmapService/NetworkInfo' });
 */
export const sendCall: typeof anyCall.sendCall = async (...args) =>
  anyCall.sendCall(
    ...checkedCall('sendCall', args, {
      spec: is.shape({ method: is.text }, Object.keys(CallSpecSchema.entries).join(' ')),
      options: is.optionsWith({}, 'transport other'),
    }),
  );
