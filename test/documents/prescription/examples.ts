import { loadTerminology } from '../../../src/documents/terminology/terminology.ts';
import { GERMAN_GATEWAY } from '../../../src/national/de/identifiers.ts';
import { loadCatalogue } from '../../../src/products/catalogue.ts';

const catalogue = loadCatalogue();
export const OPTIONS = {
  gateway: GERMAN_GATEWAY,
  now: new Date('2026-03-01T09:00:00Z'),
  documentId: { root: '1.2.3', extension: 'doc.PDF' },
  terminology: loadTerminology(),
};
const person = (given) => ({
  ids: [{ root: '1.2.3', extension: given }],
  name: { given: [given], family: 'Beispiel' },
  addresses: [],
  telecoms: [],
  organisation: { ids: [], name: 'Haus', addresses: [{ lines: [], country: 'DE' }], telecoms: [] },
});
const PATIENT = { ...person('Testa'), birthDate: '1970-01-02', languages: [] };
export const HOSTILE = '1 <b>morgens</b> & "abends"';

export function prescription(item = {}) {
  const use = { intended: true, status: 'active', period: {}, dosages: [], reasons: [] };
  return {
    id: { root: '1.2.3', extension: 'rx' },
    issued: '2026-03-01T09:00:00Z',
    patient: PATIENT,
    prescriber: person('Doktor'),
    item: { ...use, product: catalogue.withPzn('00571748'), packages: '2', substitutionAllowed: false, ...item },
    narrative: ['Redeem it soon.'],
  };
}

export function dispensation(change = {}) {
  const { id, item } = prescription();
  const parties = { patient: PATIENT, pharmacist: person('Apo') };
  return {
    ...parties,
    prescriptionId: id,
    prescribed: item,
    product: catalogue.get('LT-1101'),
    packages: '2',
    substituted: true,
    ...change,
  };
}
