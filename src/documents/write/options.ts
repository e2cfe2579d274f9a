import type { Gateway } from '../model/gateway.ts';
import type { Identifier } from '../model/values.ts';
import type { Terminology } from '../terminology/terminology.ts';

export interface WriteOptions {
  gateway: Gateway;
  now: Date;
  documentId: Identifier;
  /** For a level 1: the level 3 of the same document. */
  level3Id?: Identifier;
  terminology: Terminology;
}
