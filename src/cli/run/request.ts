import type { Command } from 'commander';
import { SECOND, SimulatedClock } from '../../base/clock.ts';
import { countryName } from '../../base/countries.ts';
import { InputError, UnavailableError } from '../../base/errors.ts';
import { embeddedCountryB } from '../../client/probe/probe.ts';
import { printable } from '../../client/probe/services.ts';
import { loadTerminology } from '../../documents/terminology/terminology.ts';
import type { Call } from '../../gateway/initiating/call.ts';
import { Pharmacy } from '../../gateway/initiating/dispensation/pharmacy.ts';
import { SentDispensations } from '../../gateway/initiating/dispensation/sent-dispensations.ts';
import { DISPENSE_CODES } from '../../gateway/initiating/dispensation/submission.ts';
import { listing } from '../../gateway/initiating/flow/channel.ts';
import { entriesAt } from '../../gateway/initiating/flow/levels.ts';
import type { DocumentService } from '../../gateway/initiating/flow/services.ts';
import { PRESCRIPTIONS, SUMMARY } from '../../gateway/initiating/flow/services.ts';
import type { CountryB, OutboundRequest } from '../../gateway/initiating/gateway.ts';
import { identification, retrieval } from '../../gateway/initiating/requests.ts';
import { takesAccessCode } from '../../ihe/smp/search-mask.ts';
import type { TransactionName } from '../../ihe/transaction.ts';
import type { DocumentReference } from '../../ihe/xca/retrieve.ts';
import { referenceTo } from '../../ihe/xca/retrieve.ts';
import { loadCatalogue } from '../../products/catalogue.ts';
import type { Country } from '../../profiles/country.ts';
import { hasOutsideGateway, repositoryOf } from '../../profiles/country.ts';
import { Profiles } from '../../profiles/profiles.ts';
import { searchMaskOf } from '../../profiles/search-mask.ts';
import type { Settings } from '../../simulator/settings.ts';
import { soapRequest } from '../../soap/client.ts';
import { curlCommand } from '../../soap/curl.ts';
import { IN_MEMORY } from '../../store/database.ts';
import type { PatientOptions } from '../patient-options.ts';
import { maskWithRoot, namedPatient } from '../patient-options.ts';
import { usersPki } from './users-pki.ts';

interface RequestFlags
  extends PatientOptions,
    Pick<Settings, 'countryA' | 'countryAUrl' | 'soapPort' | 'trust' | 'password' | 'profiles'> {
  readonly country: string;
  readonly certs: string;
  readonly prescriptions?: boolean;
  readonly document?: string;
  readonly curl?: boolean;
}

const LOOK_UP_MS = 10 * SECOND;

export async function printRequest(name: TransactionName, command: Command): Promise<void> {
  const options = command.opts<RequestFlags>();
  const { country, countryA, certs } = options;
  const profiles = new Profiles(options.profiles);
  profiles.country(country);
  const asked = profiles.country(countryA);
  const url = options.countryAUrl ?? (hasOutsideGateway(asked) ? undefined : `https://127.0.0.1:${options.soapPort}`);
  const service = options.prescriptions || name === 'ITI-41' ? PRESCRIPTIONS : SUMMARY;
  const call = callOf(name, command, asked, service);
  const route = { country, countryA, url, profiles, clock: new SimulatedClock(), timeoutMs: LOOK_UP_MS };
  const gateway = embeddedCountryB({ ...route, pki: await usersPki(options) });
  try {
    const outbound = await outboundOf(name, gateway, call, service, options.document);
    const endpoint = await gateway.options.directory.endpoint(asked, outbound.transaction);
    // Without MTOM, the envelope is all there is to read, edit and send.
    const { entity } = await gateway.write(call, outbound, endpoint, { mtom: false });
    const request = soapRequest(endpoint, entity);
    console.log(options.curl ? curlCommand({ url: endpoint.href, request, certs, country }) : entity.body.toString());
  } finally {
    await gateway.close();
  }
}

/** Values go out as they are given, so that a refusal can be tried too. */
function callOf(name: TransactionName, command: Command, asked: Country, service: DocumentService): Call {
  const options = command.opts<RequestFlags>();
  const mask = maskWithRoot(searchMaskOf(asked), options.patientRoot);
  const patient = namedPatient(command, options, mask, asked.patientId.root);
  if (!patient) throw new InputError('name the patient with --patient ID');
  const { id, ids = {}, traits, prescriptionId, pin } = patient;
  const { country, accessCode, patientRoot } = options;
  if (accessCode && !takesAccessCode(mask))
    throw new InputError(`--access-code: ${countryName(asked.code)} takes none`);
  if (!accessCode && takesAccessCode(mask)) warn(`${countryName(asked.code)} refuses a request without --access-code`);
  const root = name === 'ITI-55' ? patient.root : (patientRoot ?? asked.returnedRoot ?? patient.root);
  const moreIds = Object.entries(ids).flatMap(([other, extension]) =>
    other === root ? [] : { root: other, extension },
  );
  return {
    country,
    patient: { id, root, accessCode, moreIds, traits },
    ida: { profile: service.idaProfile },
    trc: { prescriptionId, pin },
  };
}

async function outboundOf(
  name: TransactionName,
  gateway: CountryB,
  call: Call,
  service: DocumentService,
  documentId: string | undefined,
): Promise<OutboundRequest<unknown, unknown>> {
  if (name === 'ITI-55') return identification(gateway, call, { service: service.name });
  if (name === 'ITI-38') return listing(gateway, call, [service.documentClass]);
  // It hears of the list and the retrieval, from which it writes the eDispensation.
  const pharmacy = new Pharmacy(gateway, loadCatalogue(), loadTerminology(), new SentDispensations(IN_MEMORY));
  const reference = await documentOf(gateway, call, service, documentId);
  const retrieving = retrieval([reference], service.name);
  if (name === 'ITI-39') return retrieving;
  if (!(await answered(gateway, call, retrieving))?.documents.length)
    warn('without the prescription, the eDispensation is a minimal one');
  return pharmacy.submission(call, [{ documentId: reference.documentUniqueId, substituted: false }], DISPENSE_CODES);
}

/** Only country A knows the ids of its documents, and their repository. */
async function documentOf(
  gateway: CountryB,
  call: Call,
  service: DocumentService,
  wanted: string | undefined,
): Promise<DocumentReference> {
  const { entries = [] } = (await answered(gateway, call, listing(gateway, call, [service.documentClass]))) ?? {};
  const entry = wanted
    ? entries.find(({ uniqueId }) => uniqueId === wanted)
    : (entriesAt(3, { entries, transformations: [] }, service)[0] ?? entries[0]);
  if (entry) return referenceTo(entry);
  if (!wanted) warn('no document is listed, so the id 2.999.1 stands in; name one with --document');
  const asked = gateway.countryA(call);
  return {
    homeCommunityId: `urn:oid:${asked.homeCommunityId}`,
    repositoryUniqueId: repositoryOf(asked, service.name),
    documentUniqueId: wanted ?? '2.999.1',
  };
}

async function answered<Response>(
  gateway: CountryB,
  call: Call,
  outbound: OutboundRequest<unknown, Response>,
): Promise<Response | undefined> {
  const { response, cause } = await gateway.send(call, outbound).catch((error: unknown) => {
    if (error instanceof UnavailableError) return { response: undefined, cause: error.message };
    throw error;
  });
  if (cause) warn(`${outbound.transaction.name}, asked beforehand: ${cause}`);
  return response;
}

function warn(text: string): void {
  console.error(`Warning: ${printable(text)}`);
}
