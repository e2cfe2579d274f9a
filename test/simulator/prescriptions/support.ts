import { afterAll, beforeAll, beforeEach, onTestFinished } from 'vitest';
import { GERMANY } from '../../../src/base/germany.ts';
import { pharmacistOf } from '../../../src/country-b/dispensation/pharmacist.ts';
import { DISPENSE_CODES, submissionOf } from '../../../src/country-b/dispensation/submission.ts';
import { CountryB } from '../../../src/country-b/gateway.ts';
import { Faults } from '../../../src/exchange/faults.ts';
import { decode, endpointPath } from '../../../src/ihe/transaction.ts';
import { ITI_41 } from '../../../src/ihe/transactions.ts';
import { DOCUMENT_CLASS } from '../../../src/ihe/xds/codes.ts';
import { Profiles } from '../../../src/profiles/profiles.ts';
import { startSimulator } from '../../../src/simulator/simulator.ts';
import { SoapMessage } from '../../../src/soap/read.ts';
import { Client } from '../../../src/testkit/client.ts';

export const KVNR = 'X110571344';
export const xmlId = (id) => `1.2.276.0.76.4.299^${id}|eP.XML`;
export const pdfId = (id) => `1.2.276.0.76.4.299^${id}|eP.PDF`;

/** A Belgian pharmacist at a real pair of gateways, with fresh state and access for each test. */
export function usePharmacy(options = {}) {
  const desk = {
    simulator: undefined,
    client: undefined,
    call: undefined,

    async issue(order = {}) {
      const path = `/api/patients/${KVNR}/prescriptions`;
      return (await desk.client.json('POST', path, { pzn: '07097020', ...order }))[0].id;
    },
    async grant(country = 'BE') {
      const path = `/api/patients/${KVNR}/prescription-access`;
      const { accessCode } = await desk.client.json('PUT', path, { country });
      return { country, patient: { id: KVNR, accessCode }, ida: { profile: 'idaPharmacist' } };
    },
    record: (id) => desk.client.json('GET', `/api/prescriptions/${id}`),
    status: async (id) => (await desk.record(id)).status,

    identify: (call = desk.call) => desk.client.identify(call, { accessCodeRoot: GERMANY.prescriptionRoot }),
    find: (call = desk.call) => desk.client.find(call, { classes: [DOCUMENT_CLASS.prescription] }),
    retrieve(ids, call = desk.call) {
      const place = { homeCommunityId: 'urn:oid:1.2.276.0.76.4.291', repositoryUniqueId: '1.2.276.0.76.4.299' };
      return desk.client.retrieve(
        call,
        ids.map((documentUniqueId) => ({ ...place, documentUniqueId })),
      );
    },
    dispense(ids, call = desk.call, { isSubstituted = false, ...fields } = {}) {
      const dispensations = ids.map((prescriptionId) => ({ prescriptionId, isSubstituted }));
      return desk.client.trigger('provideAndRegisterSetOfDocuments', ITI_41, call, { dispensations, ...fields });
    },
    discard: (ids, call = desk.call) => desk.dispense(ids, call, { formatCode: 'urn:eHDSI:ed:discard:2020' }),

    /** Submits any bytes as an eDispensation, as another country's gateway might. */
    async submit(content, codes = DISPENSE_CODES) {
      const gateway = new CountryB({
        countryA: 'DE',
        directory: { endpoint: async () => new URL(endpointPath('XDR'), desk.simulator.soapUrl) },
        profiles: new Profiles(),
        pki: desk.simulator.pki,
        faults: new Faults(),
        clock: { now: () => new Date() },
        timeoutMs: 10_000,
        record: () => {},
      });
      onTestFinished(() => gateway.close());
      const written = [{ uniqueId: '1.2.3', content: Buffer.from(content), patient: { name: { given: [] } } }];
      const pharmacist = pharmacistOf(gateway, desk.call);
      return (await gateway.send(desk.call, submissionOf(gateway, desk.call, { written, pharmacist, codes }))).response;
    },
  };
  beforeAll(async () => {
    desk.simulator = await startSimulator(options);
    desk.client = new Client(desk.simulator.url);
  });
  afterAll(() => desk.simulator.stop());
  beforeEach(async () => {
    await desk.client.reset({ evidence: true });
    desk.call = await desk.grant();
  });
  return desk;
}

/** The eDispensations that a trigger call sent. */
export function sentDocuments({ sent }) {
  return decode(ITI_41.request, new SoapMessage(sent)).documents.map(({ content }) => content);
}
