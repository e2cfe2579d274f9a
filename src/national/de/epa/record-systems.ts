import { type Clock, MINUTE } from '../../../base/clock.ts';
import type { RegisteredPatient } from '../../patients.ts';

export type RecordSystemId = RegisteredPatient['recordSystem'];

export interface RecordSystem {
  readonly name: string;
  readonly fqdn: string;
  readonly repositoryId: string;
}

/** The two operators of ePA accounts. Their addresses and repository ids are made up. */
export const RECORD_SYSTEM: Readonly<Record<RecordSystemId, RecordSystem>> = {
  ibm: { name: 'ePA IBM', fqdn: 'epa-ibm.ncpeh-sim.test', repositoryId: '2.999.276.2.1' },
  rise: { name: 'ePA RISE', fqdn: 'epa-rise.ncpeh-sim.test', repositoryId: '2.999.276.2.2' },
};

const IDLE_LIMIT = 19 * MINUTE;

/** The gateway's encrypted (VAU) channels: one for each record system and country B, closed when idle. */
export class Channels {
  readonly #lastUse = new Map<string, number>();

  constructor(private readonly clock: Clock) {}

  isOpen(system: RecordSystemId, country: string): boolean {
    const lastUse = this.#lastUse.get(`${system} ${country}`);
    const now = this.clock.now().getTime();
    return lastUse !== undefined && lastUse <= now && now - lastUse < IDLE_LIMIT;
  }

  /** Opens the channel, or keeps it open. */
  use(system: RecordSystemId, country: string): void {
    this.#lastUse.set(`${system} ${country}`, this.clock.now().getTime());
  }

  closeAll(): void {
    this.#lastUse.clear();
  }
}
