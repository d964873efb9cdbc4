/* All that a network which charges for storage needs, behind one import, since the first load pays for each. */

export { advise } from './advise.ts';
export { PaymentNotices as default } from './notices.tsx';
