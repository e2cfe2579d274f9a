import { expect, it } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/base/clock.ts';
import { Epa } from '../../src/national/de/epa/epa.ts';
import { PrescriptionAccess } from '../../src/national/de/erezept/access.ts';
import { MIGRATIONS } from '../../src/national/de/erezept/schema.ts';
import { openNationalStore } from '../../src/national/store.ts';
import { nationalRecords } from '../../src/national/system.ts';
import { Profiles } from '../../src/profiles/profiles.ts';
import { Database, IN_MEMORY } from '../../src/store/database.ts';

const kvnr = 'X990000010';
const GRANTED = Date.parse('2030-05-01T10:00:00Z');
let now = GRANTED;
const clock = { now: () => new Date(now) };

const profiles = new Profiles();
const records = nationalRecords(openNationalStore(IN_MEMORY), { clock, country: profiles.country('DE') });
records.patients.save(profiles.patientsOf(records.country, 'DE')[0].details);
const epa = new Epa(records, String);
const entitlement = epa.entitlements.grant(kvnr, 'NL');
const access = new PrescriptionAccess(new Database(IN_MEMORY, MIGRATIONS), clock, String);
const grant = access.consentAndGrant(kvnr, 'NL');
epa.channels.use('ibm', 'NL');

it.each([
  [-100 * DAY, /is not valid before 2030-05-01T10:00:00.000Z; the clock has been set back/],
  [-1, /is not valid before/],
  [0, undefined],
  [HOUR - 1, undefined],
  [HOUR, /expired at 2030-05-01T11:00:00.000Z/],
])('a grant holds only in its own hour: %d ms after it', (offset, cause) => {
  now = GRANTED + offset;
  const denial = cause && expect.stringMatching(cause);
  expect(epa.entitlements.denial(kvnr, 'NL', entitlement.accessCode)).toEqual(denial);
  expect(access.denial({ kvnr, ...grant })).toEqual(denial);
  expect([epa.entitlements.current(kvnr), access.current(kvnr)]).toEqual(
    cause ? [undefined, undefined] : [entitlement, grant],
  );
});

it('a channel that was last used in the future is closed', () => {
  const open = [-DAY, 0, 19 * MINUTE].map((offset) => {
    now = GRANTED + offset;
    return epa.channels.isOpen('ibm', 'NL');
  });
  expect(open).toEqual([false, true, false]);
});
