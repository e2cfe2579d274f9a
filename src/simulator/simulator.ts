import { SimulatedClock } from '../base/clock.ts';
import { USUAL_CALLER } from '../base/countries.ts';
import { messageOf } from '../base/errors.ts';
import { SummaryThread } from '../documents/summary-work/thread.ts';
import { openTerminology } from '../documents/terminology/terminology.ts';
import { Faults } from '../exchange/faults.ts';
import { checked } from '../http/body.ts';
import { listen } from '../http/listen.ts';
import { createLog } from '../monitoring/log.ts';
import { Pki } from '../pki/pki.ts';
import { loadCatalogue } from '../products/catalogue.ts';
import { productRoutes } from '../products/routes.ts';
import { Profiles } from '../profiles/profiles.ts';
import { DataFolder } from '../store/data-folder.ts';
import { IN_MEMORY } from '../store/database.ts';
import { startValidator, validationRoutes } from '../validation/routes.ts';
import { addAudit } from './audit.ts';
import { addAuditReceiver } from './audit-receiver.ts';
import { controlServer } from './control-server.ts';
import { countryRoutes } from './countries.ts';
import { addCountryB } from './country-b.ts';
import { addEvidence } from './evidence.ts';
import { addJournal } from './journal.ts';
import { addMetrics } from './metrics.ts';
import { startNetwork } from './network.ts';
import type { Part, Shared } from './part.ts';
import { addPerformance } from './performance.ts';
import { addPhpid } from './phpid.ts';
import { ExchangeRecorder } from './recording.ts';
import { addRemoteCountryA, remoteCountryA } from './remote-country-a.ts';
import { hostNames, type SimulatorOptions, settingsSchema } from './settings.ts';
import { testControls } from './test-controls.ts';
import { addWeb } from './web.ts';

export interface Simulator {
  /** The control port. */
  readonly url: string;
  /** The home country's SOAP port; absent in the role `b`. */
  readonly soapUrl?: string;
  /** The SOAP port of each hosted country, by its code. */
  readonly soapUrls: Readonly<Record<string, string>>;
  /** Where audit messages are received, if `syslogPort` is set. */
  readonly syslogUrl?: string;
  /** Gives the CA and any country's certificates, for a client of your own. */
  readonly pki: Pki;
  stop(): Promise<void>;
}

/** Starts the gateways. Simulators share nothing, so one process can run several. */
export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { simulator, ready } = await launchSimulator(options);
  await ready;
  return simulator;
}

export interface Launch {
  /** It answers, and generates a country's certificates if they are needed before their turn. */
  readonly simulator: Simulator;
  /** The certificate folder is complete. If it cannot be completed, the simulator has stopped. */
  readonly ready: Promise<void>;
}

/** Starts the gateways without waiting for the certificates of all countries. */
export async function launchSimulator(options: SimulatorOptions): Promise<Launch> {
  const settings = checked(settingsSchema, options);
  const parts: Part[] = [];
  const log = createLog(settings.logLevel, process.stderr);
  const onBug = (error: unknown): void => {
    log.error(`internal error: ${messageOf(error)}`, { stack: error instanceof Error ? error.stack : undefined });
  };
  const recorder = new ExchangeRecorder(parts, log, onBug);
  const folder = settings.data === undefined ? undefined : await DataFolder.open(settings.data, settings.role);
  parts.push({ close: () => folder?.close() });
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= closeAll(parts);
    return stopping;
  };
  try {
    // Country A may still be generating the certificates that both roles share.
    const remote = await remoteCountryA(settings, log);
    const shared = await createShared({
      settings,
      log,
      onBug,
      record: (exchange) => recorder.record(exchange),
      storeFile: (name) => folder?.storeFile(name) ?? IN_MEMORY,
      folderIsShared: () => folder?.isShared() ?? false,
      add: (part) => void parts.push(part),
    });
    await Promise.all([shared.home.code, USUAL_CALLER].map((country) => shared.pki.provide(country)));
    if (remote) addRemoteCountryA(shared, remote);
    const { journal, lookUp } = addJournal(shared, remote);
    addAudit(shared, lookUp);
    addEvidence(shared, lookUp, remote);
    const syslogUrl = await addAuditReceiver(shared, journal);
    addMetrics(shared);
    if (settings.role !== 'b') addPerformance(shared);
    addPhpid(shared);
    const hosted = settings.role === 'b' ? [] : await startNetwork(shared);
    if (!remote) shared.add({ routes: countryRoutes(shared, hosted) });
    addWeb(shared, settings.role === 'a' ? undefined : addCountryB(shared, hosted, remote));
    shared.add({
      routes: [
        ...testControls(shared, parts),
        ...validationRoutes(shared.validate),
        ...productRoutes(shared.catalogue),
      ],
      // The last part to be reset, so every store has been emptied.
      reset({ evidence }) {
        if (!evidence) return;
        recorder.forgetFailures();
        folder?.compact();
      },
    });
    const server = controlServer(shared, parts, () => recorder.trouble());
    const { authority, close } = await listen(server, settings.host, settings.port, '--port');
    shared.add({ close });
    const soapUrls = Object.fromEntries(hosted.map(({ country, url }) => [country.code, url]));
    const simulator = {
      url: `http://${authority}`,
      soapUrl: hosted[0]?.url,
      soapUrls,
      syslogUrl,
      pki: shared.pki,
      stop,
    };
    return { simulator, ready: completeCertificates(shared, stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function completeCertificates({ pki, add }: Shared, stop: () => Promise<void>): Promise<void> {
  const stopping = new AbortController();
  const completed = pki.complete(stopping.signal);
  add({
    async close() {
      stopping.abort();
      await completed.catch(() => {});
    },
  });
  await completed.catch(async (error: unknown) => {
    await stop();
    throw error;
  });
}

/** A part stays in the list until it has closed, so that the requests that finish meanwhile are recorded. */
async function closeAll(parts: Part[]): Promise<void> {
  while (parts.length > 0) {
    await parts.at(-1)?.close?.();
    parts.pop();
  }
}

async function createShared(
  given: Pick<Shared, 'settings' | 'log' | 'record' | 'onBug' | 'storeFile' | 'folderIsShared' | 'add'>,
): Promise<Shared> {
  const { settings } = given;
  const profiles = new Profiles(settings.profiles);
  const terminology = await openTerminology(settings.terminology);
  for (const warning of terminology.warnings) given.log.warn(warning);
  const longSummaries = new SummaryThread(terminology);
  given.add({ close: () => longSummaries.close() });
  return {
    ...given,
    longSummaries,
    clock: new SimulatedClock(),
    profiles,
    home: profiles.country(settings.countryA),
    pki: await Pki.open({
      folder: settings.certs,
      trust: settings.trust,
      hosts: hostNames(settings),
      countries: [...profiles.countries.keys()],
    }),
    terminology,
    catalogue: loadCatalogue(settings.catalogue),
    faults: new Faults(),
    validate: await startValidator({ ...settings, terminology, onProgress: (message) => given.log.info(message) }),
  };
}
