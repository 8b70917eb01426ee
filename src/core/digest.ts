import { createHash } from 'node:crypto';

export type Digest = (text: string) => string;

/** In hexadecimal. */
export const sha256: Digest = (text) => createHash('sha256').update(text).digest('hex');
