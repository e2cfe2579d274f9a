import type { RequestHandler } from 'express';
import type { SimulatedClock } from '../base/clock.ts';
import type { SummaryWork } from '../documents/summary-work/summary-work.ts';
import type { Terminology } from '../documents/terminology/terminology.ts';
import type { Exchange, Recorder } from '../exchange/exchange.ts';
import type { Faults } from '../exchange/faults.ts';
import type { ApiRoute } from '../http/route.ts';
import type { Log } from '../monitoring/log.ts';
import type { Pki } from '../pki/pki.ts';
import type { ProductCatalogue } from '../products/catalogue.ts';
import type { Country } from '../profiles/country.ts';
import type { Profiles } from '../profiles/profiles.ts';
import type { Validate } from '../validation/routes.ts';
import type { Settings } from './settings.ts';

/** What one piece of the simulator adds to the whole. */
export interface Part {
  /** Our own API; it appears in the OpenAPI file. */
  readonly routes?: readonly ApiRoute[];
  /** Routes that a router serves, for the OpenAPI file. */
  readonly described?: readonly ApiRoute[];
  /** Other people's interfaces, and pages. They are tried before the routes. */
  readonly routers?: readonly RequestHandler[];
  /** Routers that need no token. */
  readonly publicRouters?: readonly RequestHandler[];
  /** Gets the requests that nothing else takes. */
  readonly fallback?: RequestHandler;
  /** Hears of the exchanges of one turn of the event loop, before their answers leave. If it throws, it has kept none. */
  record?(exchanges: readonly Exchange[]): void;
  /** Returns to the state of a first start. Evidence (journal, performance records) goes only if asked. */
  reset?(options: { readonly evidence: boolean }): void | Promise<void>;
  close?(): void | Promise<void>;
}

/** What the parts of one simulator share. */
export interface Shared {
  readonly settings: Settings;
  readonly clock: SimulatedClock;
  readonly log: Log;
  readonly profiles: Profiles;
  /** The country on `--soap-port`, and behind `/api/patients`. */
  readonly home: Country;
  readonly pki: Pki;
  readonly terminology: Terminology;
  readonly longSummaries: SummaryWork;
  readonly catalogue: ProductCatalogue;
  readonly faults: Faults;
  readonly validate: Validate;
  /** Hands an exchange to every part. */
  readonly record: Recorder;
  /** Logs an error that is our own bug. */
  readonly onBug: (error: unknown) => void;
  /** The path of a store in the data folder, or in memory if there is none. */
  storeFile(name: string): string;
  /** Whether the other role runs on our data folder. */
  folderIsShared(): boolean;
  /** Makes a part one of the whole. Parts close in reverse order. */
  add(part: Part): void;
}
