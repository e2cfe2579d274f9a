import { SimulatedClock } from '../../dist/base/clock.js';
import { uuidUrn } from '../../dist/base/oid.js';
import type { Client } from '../../dist/client/client.js';
import { AssertionIssuer } from '../../dist/gateway/initiating/assertions.js';
import type { Call } from '../../dist/gateway/initiating/call.js';
import { toCx, withAccessCode } from '../../dist/ihe/patient-id.js';
import type { Transaction } from '../../dist/ihe/transaction.js';
import { ITI_38, ITI_39, ITI_55 } from '../../dist/ihe/transactions.js';
import { codeList, findDocuments, PARAMETER } from '../../dist/ihe/xca/query-request.js';
import { referenceTo } from '../../dist/ihe/xca/retrieve.js';
import { transmissionTime } from '../../dist/ihe/xcpd/wrapper.js';
import { DOCUMENT_CLASS } from '../../dist/ihe/xds/codes.js';
import type { DocumentEntry } from '../../dist/ihe/xds/document-entry.js';
import { GERMANY } from '../../dist/national/de/identifiers.js';
import type { Pki } from '../../dist/pki/pki.js';
import { Profiles } from '../../dist/profiles/profiles.js';
import { SoapClient, soapRequest } from '../../dist/soap/client.js';
import { type Entity, entityOf } from '../../dist/soap/http-message.js';
import { writeSoap } from '../../dist/soap/write.js';

const COUNTRY = 'NL';
const TIMEOUT_MS = 60_000;
const profiles = new Profiles();

export async function entitled(client: Client, id: string): Promise<Call> {
  const { accessCode } = await client.grant(id, COUNTRY);
  return { country: COUNTRY, patient: { id, accessCode } };
}

/** A new patient whose account the caller may read. */
export async function newPatient(client: Client): Promise<Call> {
  const { id } = await client.createPatient({ name: { given: 'Ben', family: 'Benchmark' }, birthDate: '1970-01-01' });
  return entitled(client, id);
}

/** Each issuer signs an IdA of its own, and reuses it. */
export function newIssuer(pki: Pki): AssertionIssuer {
  return new AssertionIssuer(profiles, pki, new SimulatedClock());
}

/** The IdA and the TRC of a call. */
export async function assertionsFor(issuer: AssertionIssuer, call: Call): Promise<string[]> {
  return (await issuer.issue(call, patientIdOf(call))).assertions;
}

function patientIdOf({ patient }: Call): string {
  return toCx({ root: GERMANY.kvnrRoot, extension: withAccessCode(patient.id, patient.accessCode) });
}

/** A lean country B, so that the load costs the machine little. Every answer has to be a success. */
export class Caller {
  readonly #client: SoapClient;

  constructor(
    private readonly pki: Pki,
    private readonly services: string,
  ) {
    this.#client = new SoapClient(pki.trust);
  }

  identify({ patient }: Call, ida: string): Promise<Entity> {
    const request = {
      id: { root: '2.999.1' },
      queryId: { root: '2.999.2' },
      creationTime: transmissionTime(new Date()),
      sender: profiles.country(COUNTRY).homeCommunityId,
      receiver: profiles.country('DE').homeCommunityId,
      subjectIds: [
        { root: GERMANY.kvnrRoot, extension: patient.id },
        { root: GERMANY.patientSummaryRoot, extension: patient.accessCode },
      ],
    };
    return this.#post(ITI_55, request, [ida], 'registrationEvent');
  }

  find(call: Call, assertions: string[]): Promise<Entity> {
    const classes = { [PARAMETER.classCode]: codeList([DOCUMENT_CLASS.patientSummary]) };
    return this.#post(ITI_38, findDocuments(patientIdOf(call), classes), assertions, 'ExtrinsicObject');
  }

  retrieve(entry: DocumentEntry, assertions: string[]): Promise<Entity> {
    return this.#post(ITI_39, { documents: [referenceTo(entry)] }, assertions, 'ClinicalDocument');
  }

  async #post<Request>(
    transaction: Transaction<Request, unknown>,
    request: Request,
    assertions: string[],
    signOfSuccess: string,
  ): Promise<Entity> {
    const url = new URL(`${this.services}/${transaction.endpoint}_Service`);
    const { action, mtom, write } = transaction.request;
    const addressing = { action, messageId: uuidUrn(), to: url.href };
    const entity = writeSoap({ ...addressing, mtom, assertions, payload: (attach) => write(request, attach) });
    const credential = await this.pki.credential(COUNTRY, 'tls');
    const { response } = await this.#client.post(url, soapRequest(url, entity), credential, TIMEOUT_MS);
    if (!response.body.includes(signOfSuccess)) throw new Error(`${transaction.name} was refused: ${response.body}`);
    return entityOf(response);
  }
}
