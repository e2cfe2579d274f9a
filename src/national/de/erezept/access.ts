import { type Clock, HOUR } from '../../../base/clock.ts';
import { euCountryCode } from '../../../base/countries.ts';
import { ConflictError, InputError } from '../../../base/errors.ts';
import { ACCESS_CODE } from '../../../base/germany.ts';
import type { Database } from '../../../store/database.ts';
import { newAccessCode } from '../access-code.ts';
import { lapseOfGrant } from '../grant.ts';
import { checkedKvnr } from './issue.ts';

/** The consent to dispensing in other EU countries. */
export const EU_CONSENT = 'EUDISPCONS';

export interface Consent {
  kvnr: string;
  category: string;
  dateTime: string;
}

export interface Grant {
  country: string;
  accessCode: string;
  createdAt: string;
  validUntil: string;
}

/** Who asks for a patient's prescriptions, and with what code. */
export interface AccessRequest {
  readonly kvnr: string;
  readonly country: string;
  readonly accessCode: string;
}

/** A patient's consents, and the one grant that opens the prescriptions to one country for an hour. */
export class PrescriptionAccess {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  consent(kvnr: string, category: string): Consent | undefined {
    const sql = 'SELECT kvnr, category, given_at AS dateTime FROM consents WHERE kvnr = ? AND category = ?';
    return this.database.get<Consent>(sql, kvnr, category);
  }

  giveConsent(kvnr: string, category: string): Consent {
    const dateTime = this.clock.now().toISOString();
    const added = this.database.run('INSERT OR IGNORE INTO consents VALUES (?, ?, ?)', kvnr, category, dateTime);
    if (!added) throw new ConflictError(`${kvnr} has already given the consent ${category}`);
    return { kvnr, category, dateTime };
  }

  /** A grant rests on the EU consent, and ends with it. */
  withdrawConsent(kvnr: string, category: string): void {
    this.database.transaction(() => {
      this.database.run('DELETE FROM consents WHERE kvnr = ? AND category = ?', kvnr, category);
      if (category === EU_CONSENT) this.revoke(kvnr);
    });
  }

  /** Replaces the patient's grant. Without a code of the patient's choice, it gets a new random one. */
  grant(kvnr: string, countryName: string, chosenCode?: string): Grant {
    const country = euCountryCode(countryName);
    if (!country) throw new InputError(`"${countryName}" is not a country of the EU`);
    if (chosenCode !== undefined && !ACCESS_CODE.test(chosenCode)) {
      throw new InputError(`"${chosenCode}" is not an access code, which has six letters or digits`);
    }
    if (!this.consent(kvnr, EU_CONSENT)) throw new InputError(`${kvnr} has not given the consent ${EU_CONSENT}`);
    const accessCode = chosenCode ?? newAccessCode(this.#stored(kvnr)?.accessCode);
    const now = this.clock.now();
    const [createdAt, validUntil] = [now.toISOString(), new Date(now.getTime() + HOUR).toISOString()];
    this.database.run('REPLACE INTO grants VALUES (?, ?, ?, ?, ?)', kvnr, country, accessCode, createdAt, validUntil);
    return { country, accessCode, createdAt, validUntil };
  }

  consentAndGrant(kvnr: string, country: string, chosenCode?: string): Grant {
    return this.database.transaction(() => {
      if (!this.consent(checkedKvnr(kvnr), EU_CONSENT)) this.giveConsent(kvnr, EU_CONSENT);
      return this.grant(kvnr, country, chosenCode);
    });
  }

  revoke(kvnr: string): void {
    this.database.run('DELETE FROM grants WHERE kvnr = ?', kvnr);
  }

  current(kvnr: string): Grant | undefined {
    const grant = this.#stored(kvnr);
    return grant && !this.#lapse(grant) ? grant : undefined;
  }

  /** Why the visitor has no access, in plain words; undefined if there is access. */
  denial({ kvnr, country, accessCode }: AccessRequest): string | undefined {
    const grant = this.#stored(kvnr);
    if (!grant) return 'the patient has granted no country access to the prescriptions';
    if (grant.country !== country) return `the patient has granted access to ${grant.country}, not to ${country}`;
    if (grant.accessCode !== accessCode) return "the access code is not that of the patient's current grant";
    const lapse = this.#lapse(grant);
    return lapse && `the patient's grant ${lapse}`;
  }

  #lapse({ createdAt, validUntil }: Grant): string | undefined {
    return lapseOfGrant(this.clock, createdAt, validUntil);
  }

  #stored(kvnr: string): Grant | undefined {
    return this.database.get<Grant>(
      `SELECT country, access_code AS accessCode, created_at AS createdAt, valid_until AS validUntil
       FROM grants WHERE kvnr = ?`,
      kvnr,
    );
  }
}
