import { afterAll, beforeAll, beforeEach, onTestFinished } from 'vitest';
import { Client } from '../../../src/client/client.ts';
import { Faults } from '../../../src/exchange/faults.ts';
import { pharmacistOf } from '../../../src/gateway/initiating/dispensation/pharmacist.ts';
import { DISPENSE_CODES, submissionOf } from '../../../src/gateway/initiating/dispensation/submission.ts';
import { CountryB } from '../../../src/gateway/initiating/gateway.ts';
import { decode, endpointPath } from '../../../src/ihe/transaction.ts';
import { ITI_41 } from '../../../src/ihe/transactions.ts';
import { Profiles } from '../../../src/profiles/profiles.ts';
import { startSimulator } from '../../../src/simulator/simulator.ts';
import { SoapMessage } from '../../../src/soap/read.ts';
import { sharedCertificates } from '../../support/prepared.ts';

export const KVNR = 'X110571344';
export const xmlId = (id) => `1.2.276.0.76.4.299^${id}|eP.XML`;
export const pdfId = (id) => `1.2.276.0.76.4.299^${id}|eP.PDF`;

/** A Belgian pharmacist at a real pair of gateways, with fresh state and access for each test. */
export function usePharmacy(options = {}) {
  const desk = {
    simulator: undefined,
    client: undefined,
    call: undefined,

    issue: async (order = {}) => (await desk.client.prescriptions.issue(KVNR, { pzn: '07097020', ...order }))[0].id,
    async grant(country = 'BE') {
      const { accessCode } = await desk.client.prescriptions.grant(KVNR, country);
      return { country, patient: { id: KVNR, accessCode }, ida: { profile: 'idaPharmacist' } };
    },
    record: (id) => desk.client.prescriptions.get(id),
    status: async (id) => (await desk.record(id)).status,

    identify: (call = desk.call) => desk.client.prescriptions.identify(call),
    find: (call = desk.call) => desk.client.prescriptions.find(call),
    retrieve: (ids, call = desk.call) => desk.client.prescriptions.retrieve(call, ids),
    dispense: (ids, call = desk.call, options = {}) => desk.client.prescriptions.dispense(call, ids, options),
    discard: (ids, call = desk.call) => desk.client.prescriptions.discard(call, ids),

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
    desk.simulator = await startSimulator({ certs: sharedCertificates, ...options });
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
