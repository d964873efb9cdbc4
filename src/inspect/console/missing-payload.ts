/** Stands in a call's `payload` when the log kept only its start. Such a call cannot be sent until it is replaced. */
export const MISSING_PAYLOAD = 'missing:';

/** The environment variable in which a copied command or module expects the path of the file. */
export const FILE_VARIABLE = 'NEOFS_FILE';
