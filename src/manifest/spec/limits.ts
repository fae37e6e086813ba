import { MEGABYTE } from '../../text/format.js';

/** For a spec and for a systemd unit. */
export const MAX_FILE_BYTES = MEGABYTE;
export const MAX_FILES = 32;
export const MAX_ELEMENTS = 50_000;
