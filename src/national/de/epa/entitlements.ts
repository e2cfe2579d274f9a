import { type Clock, HOUR } from '../../../base/clock.ts';
import type { Database } from '../../../store/database.ts';
import { newAccessCode } from '../access-code.ts';
import { lapseOfGrant } from '../grant.ts';

export interface Entitlement {
  readonly patientId: string;
  readonly country: string;
  readonly accessCode: string;
  /** ISO 8601 */
  readonly validTo: string;
}

/** An account has at most one EU entitlement: one country, one code, one hour. */
export class Entitlements {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Replaces the entitlement, which voids the old code. */
  grant(patientId: string, country: string): Entitlement {
    const accessCode = newAccessCode(this.#stored(patientId)?.accessCode);
    const validTo = new Date(this.clock.now().getTime() + HOUR).toISOString();
    this.database.run(
      'INSERT OR REPLACE INTO entitlements VALUES (?, ?, ?, ?)',
      patientId,
      country,
      accessCode,
      validTo,
    );
    return { patientId, country, accessCode, validTo };
  }

  revoke(patientId: string): void {
    this.database.run('DELETE FROM entitlements WHERE patientId = ?', patientId);
  }

  current(patientId: string): Entitlement | undefined {
    const entitlement = this.#stored(patientId);
    return entitlement && !this.#lapse(entitlement) ? entitlement : undefined;
  }

  /** Why the country may not read the account, if it may not. On the wire, all of these look alike. */
  denial(patientId: string, country: string, accessCode: string | undefined): string | undefined {
    const entitlement = this.#stored(patientId);
    if (!entitlement) return `${patientId} has entitled no country, or has revoked the entitlement`;
    if (entitlement.country !== country) return `${patientId} has entitled ${entitlement.country}, not ${country}`;
    const lapse = this.#lapse(entitlement);
    if (lapse) return `the entitlement for ${country} ${lapse}`;
    if (entitlement.accessCode !== accessCode) return `the access code is not that of the entitlement for ${country}`;
    return undefined;
  }

  #stored(patientId: string): Entitlement | undefined {
    return this.database.get<Entitlement>('SELECT * FROM entitlements WHERE patientId = ?', patientId);
  }

  #lapse({ validTo }: Entitlement): string | undefined {
    return lapseOfGrant(this.clock, new Date(Date.parse(validTo) - HOUR).toISOString(), validTo);
  }
}
