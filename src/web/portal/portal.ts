import { UserError } from '../../base/errors.ts';
import type { Terminology } from '../../documents/terminology/terminology.ts';
import type { Call } from '../../gateway/initiating/call.ts';
import { type FlowChannel, gatewayChannel, type PatientSearch } from '../../gateway/initiating/flow/channel.ts';
import type { PrescriptionKeys } from '../../gateway/initiating/flow/mask.ts';
import { FlowError, identifyPatient, listDocuments, retrieveDocument } from '../../gateway/initiating/flow/steps.ts';
import type { CountryB } from '../../gateway/initiating/gateway.ts';
import { withQuery } from '../../http/control-port.ts';
import type { XdsCode } from '../../ihe/xds/codes.ts';
import type { DocumentEntry } from '../../ihe/xds/document-entry.ts';
import type { ExchangeSummary } from '../../monitoring/journal/entry.ts';
import type { ServiceName } from '../../profiles/values.ts';
import type { Api } from '../api.ts';
import { refusal } from './refusal.ts';
import type { PortalRole } from './roles.ts';
import { PortalVisit, type ShownList, type VisitExchange, type VisitOrigin, Visits } from './visit.ts';

interface VisitOpening extends VisitOrigin {
  readonly portalRole: PortalRole;
  readonly search: PatientSearch;
}

/** What the portal asks of country B's gateway. Whatever does not succeed is thrown with its explanation. */
export class Portal {
  readonly visits = new Visits();

  constructor(
    readonly gateway: CountryB,
    readonly terminology: Terminology,
  ) {}

  async identify(api: Api, { portalRole, search, ...origin }: VisitOpening): Promise<PortalVisit> {
    const steps: VisitExchange[] = [];
    const identified = await this.#ask(api, steps, (channel) => identifyPatient(channel, search, portalRole.service));
    const visit = new PortalVisit(portalRole, identified.call, identified.patient, origin);
    visit.steps.push(...steps);
    visit.warnings.set('patient', identified.warnings);
    this.visits.add(visit);
    return visit;
  }

  async list(
    api: Api,
    visit: PortalVisit,
    classes: readonly XdsCode[],
    keys: PrescriptionKeys = visit.keys,
  ): Promise<ShownList> {
    const call = { ...visit.call, trc: keys };
    const listed = await this.#ask(api, visit.steps, (channel) => listDocuments(channel, call, classes));
    const { entries, transformations, warnings, answer } = listed;
    visit.keys = keys;
    for (const entry of entries) {
      visit.entries.set(entry.uniqueId, entry);
      visit.keysOf.set(entry.uniqueId, keys);
    }
    // An empty list comes with a warning, which to a professional is no failure.
    visit.warnings.set(`list ${classes.map(({ code }) => code)}`, entries.length > 0 ? warnings : []);
    const said = answer.response?.errors.map(({ text }) => text) ?? [];
    return { entries, transformations, whenEmpty: ['Country A lists nothing.', ...said].join(' ') };
  }

  async retrieve(api: Api, visit: PortalVisit, entry: DocumentEntry): Promise<void> {
    const isOriginal = visit.originals?.entries.includes(entry);
    const service: ServiceName = isOriginal ? 'original-document' : visit.portalRole.service.name;
    const { content, warnings } = await this.#ask(api, visit.steps, (channel) =>
      retrieveDocument(channel, visit.callFor(entry), entry, service),
    );
    visit.warnings.set(`document ${entry.uniqueId}`, warnings);
    this.visits.keep(visit, entry, content);
  }

  /** If a call gets no answer, finds the exchange that it left in the journal. */
  async explainingSilence<T>(api: Api, { country, countryA, patient }: Call, send: () => Promise<T>): Promise<T> {
    const from = this.gateway.options.clock.now().toISOString();
    try {
      return await send();
    } catch (error) {
      if (!(error instanceof UserError) || error.httpStatus !== 503) throw error;
      const [left] = await api.get<ExchangeSummary[]>(
        withQuery('/api/exchanges', { country, countryA, patientId: patient.id, from, limit: 1 }),
      );
      throw left && left.outcome !== 'success' ? await refusal(api, left.id, error.message) : error;
    }
  }

  /** Takes one step of the flow, and adds its exchange to the visit's. */
  async #ask<Done>(api: Api, steps: VisitExchange[], step: (channel: FlowChannel) => Promise<Done>): Promise<Done> {
    const channel = gatewayChannel(this.gateway, async (call, outbound) => {
      const result = await this.explainingSilence(api, call, () => this.gateway.send(call, outbound));
      const { correlationId: id, transaction, outcome } = result.exchange;
      steps.push({ id, transaction, outcome });
      return result;
    });
    try {
      return await step(channel);
    } catch (error) {
      if (!(error instanceof FlowError) || error.code !== 'refused') throw error;
      throw await refusal(api, error.answer.exchangeId, error.answer.cause);
    }
  }
}
