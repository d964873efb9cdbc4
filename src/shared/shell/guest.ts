import { createContext } from 'react';

/** True on the pages of someone who only opened a link. Nothing there leads into the app, or uses the protocol's words. */
export const GuestContext = createContext(false);
