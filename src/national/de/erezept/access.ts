import type { Clock } from '../../../base/clock.ts';
import { ConflictError, InputError } from '../../../base/errors.ts';
import { ACCESS_CODE } from '../../../ihe/patient-id.ts';
import type { Database } from '../../../store/database.ts';
import { type Grant, Grants, type GrantTable, type GrantTerms } from '../grant.ts';
import { checkedKvnr } from './issue.ts';

/** The consent to dispensing in other EU countries. */
export const EU_CONSENT = 'EUDISPCONS';

export interface Consent {
  kvnr: string;
  category: string;
  dateTime: string;
}

/** Who asks for a patient's prescriptions, and with what code. */
export interface AccessRequest {
  readonly kvnr: string;
  readonly country: string;
  readonly accessCode: string;
}

const GRANTS: GrantTable = {
  name: 'grants',
  columns: {
    patient: 'kvnr',
    country: 'country',
    accessCode: 'access_code',
    createdAt: 'created_at',
    validUntil: 'valid_until',
  },
  none: () => 'the patient has granted no country access to the prescriptions',
  otherCountry: (_, granted, asking) => `the patient has granted access to ${granted}, not to ${asking}`,
  subject: () => "the patient's grant",
  otherCode: () => "the access code is not that of the patient's current grant",
};

/** A patient's consents, and the one grant that opens the prescriptions to one country. */
export class PrescriptionAccess {
  readonly #grants: Grants;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly knownCountry: (codeOrName: string) => string,
  ) {
    this.#grants = new Grants(database, clock, GRANTS);
  }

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

  grant(kvnr: string, countryName: string, terms: GrantTerms = {}): Grant {
    const country = this.knownCountry(countryName);
    if (terms.accessCode !== undefined && !ACCESS_CODE.test(terms.accessCode)) {
      throw new InputError(`"${terms.accessCode}" is not an access code, which has six letters or digits`);
    }
    if (!this.consent(kvnr, EU_CONSENT)) throw new InputError(`${kvnr} has not given the consent ${EU_CONSENT}`);
    return this.#grants.grant(kvnr, country, terms);
  }

  consentAndGrant(kvnr: string, country: string, terms?: GrantTerms): Grant {
    return this.database.transaction(() => {
      if (!this.consent(checkedKvnr(kvnr), EU_CONSENT)) this.giveConsent(kvnr, EU_CONSENT);
      return this.grant(kvnr, country, terms);
    });
  }

  revoke(kvnr: string): void {
    this.#grants.revoke(kvnr);
  }

  current(kvnr: string): Grant | undefined {
    return this.#grants.current(kvnr);
  }

  denial({ kvnr, country, accessCode }: AccessRequest): string | undefined {
    return this.#grants.denial(kvnr, country, accessCode);
  }
}
