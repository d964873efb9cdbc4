/** In a file of its own, so that the first load can look for a kept log without the code that reads one. */
export const KEPT_LOG_KEY = 'neofs-explorer/log';
