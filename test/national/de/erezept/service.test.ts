import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { temporaryFolder } from '../../../support/folders.ts';
import { KVNR, newService, ORDER, OTHER_KVNR } from './support.ts';

const BE = { kvnr: KVNR, country: 'BE' };
const NL = { kvnr: KVNR, country: 'NL' };
const REPORT = { documentId: 'd1', substituted: false };

describe('issuing', () => {
  it('completes the order from the register and the catalogue', () => {
    const record = newService().service.issue(ORDER);
    expect(record).toMatchObject({
      status: 'ready',
      euMarked: false,
      validUntil: '2026-04-30',
      patient: { name: { prefix: 'Gräfin' }, birthDate: '1967-06-30' },
      product: { strengthText: '47.5 mg', form: { codings: [{ code: '10226000' }] } },
    });
    expect(record.id).toMatch(/^160(\.\d{3}){4}\.\d\d$/);
    expect(BigInt(record.id.replaceAll('.', '')) % 97n).toBe(1n);
  });

  it.each([
    [{ kvnr: 'X110571345' }, /check digit 4/],
    [{ kvnr: 'Z000000005' }, /no patient has the KVNR/],
    [{ pzn: '123' }, /not a PZN/],
    [{ pzn: '11111111' }, /give the product's name/],
    [{ part: { number: 1, of: 5 } }, /2 to 4 parts/],
    [{ part: { number: 1, of: 2, validFrom: '2026-03-02', validUntil: '2026-03-01' } }, /before its start/],
  ])('refuses %j and stores nothing', (change, message) => {
    const { service } = newService();
    expect(() => service.issue({ ...ORDER, ...change })).toThrow(message);
    expect(service.list(change.kvnr ?? KVNR)).toEqual([]);
  });

  it('keeps prescriptions across a restart, and never reuses an id after a reset', () => {
    const file = join(temporaryFolder(), 'prescriptions.db');
    const first = newService(file).service;
    const { id } = first.issue(ORDER);
    first.close();
    const { service } = newService(file);
    expect(service.get(id).status).toBe('ready');
    service.reset();
    expect(service.list(KVNR)).toEqual([]);
    expect(service.issue(ORDER).id).not.toBe(id);
  });
});

describe('the lifecycle', () => {
  it('offers what is marked and valid on the German date, the newest first', () => {
    const { service, clock } = newService();
    service.issue(ORDER);
    const plain = service.issue(ORDER, true);
    const later = service.issue({ ...ORDER, part: { number: 2, of: 2, validFrom: '2026-02-01' } }, true);
    const offered = () => service.offered(KVNR).map(({ id }) => id);
    expect(offered()).toEqual([plain.id]);
    clock.time = '2026-01-31T23:00:00Z';
    expect(offered()).toEqual([later.id, plain.id]);
    clock.time = '2026-04-30T22:00:00Z';
    expect(offered()).toEqual([later.id]);
  });

  it('dispenses once, and only to the country that retrieved, even if the mark is gone', () => {
    const { service } = newService();
    const { id } = service.issue(ORDER, true);
    expect(service.dispense(BE, id, REPORT)?.kind).toBe('not-retrieved');
    expect(service.retrieve(BE, id).status).toBe('in-progress');
    service.mark(id, false);
    expect(service.retrieve(NL, id).cause).toMatch(/not marked/);
    expect(service.dispense(NL, id, REPORT)?.kind).toBe('not-retrieved');
    expect(service.dispense(BE, id, REPORT)).toBeUndefined();
    expect(service.dispense(BE, id, { ...REPORT, documentId: 'd2' })?.kind).toBe('unavailable');
    expect(service.get(id)).toMatchObject({ status: 'completed', dispensation: { documentId: 'd1', country: 'BE' } });
  });

  it("hides one patient's prescription from another", () => {
    const { service } = newService();
    const { id } = service.issue(ORDER, true);
    expect(service.retrieve({ ...BE, kvnr: OTHER_KVNR }, id).kind).toBe('unavailable');
    expect(service.get(id).status).toBe('ready');
  });

  it('discards only the dispensation that is named, and only for its country', () => {
    const { service } = newService();
    const { id } = service.issue(ORDER, true);
    service.retrieve(BE, id);
    service.dispense(BE, id, REPORT);
    expect([service.discard(BE, id, 'd2')?.kind, service.discard(NL, id, 'd1')?.kind]).toEqual([
      'unavailable',
      'unavailable',
    ]);
    expect(service.discard(BE, id, 'd1')).toBeUndefined();
    expect(service.get(id)).toMatchObject({ status: 'in-progress', dispensation: undefined });
    expect(service.dispense(BE, id, REPORT)).toBeUndefined();
    service.cancel(id);
    expect(service.discard(BE, id, 'd1')?.cause).toMatch(/cancelled/);
  });
});

describe('access', () => {
  it('lasts an hour, for one country and one code', () => {
    const { service, clock } = newService();
    const visitor = { ...BE, accessCode: service.access.consentAndGrant(KVNR, 'Belgium').accessCode };
    expect(service.access.denial(visitor)).toBeUndefined();
    expect(service.access.denial({ ...visitor, country: 'NL' })).toMatch(/to BE, not to NL/);
    clock.time = '2026-01-31T11:00:00Z';
    expect(service.access.denial(visitor)).toMatch(/expired/);
    service.access.grant(KVNR, 'BE');
    expect(service.access.denial(visitor)).toMatch(/access code/);
  });

  it('needs consent and ends with it; a refused grant leaves no consent behind', () => {
    const { access } = newService().service;
    expect(() => access.consentAndGrant(KVNR, 'US')).toThrow(/not a country of the network/);
    expect(() => access.grant(KVNR, 'BE')).toThrow(/has not given the consent/);
    access.consentAndGrant(KVNR, 'BE', { accessCode: 'ABC123' });
    access.withdrawConsent(KVNR, 'EUDISPCONS');
    expect(access.current(KVNR)).toBeUndefined();
  });
});
