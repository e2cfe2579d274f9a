import { SimulatedClock } from '../base/clock.ts';
import { USUAL_CALLER } from '../base/countries.ts';
import { messageOf } from '../base/errors.ts';
import { SummaryThread } from '../documents/summary-work/thread.ts';
import { openTerminology } from '../documents/terminology/terminology.ts';
import type { FaultDefinition } from '../exchange/faults.ts';
import { Faults } from '../exchange/faults.ts';
import { checked } from '../http/body.ts';
import { listen } from '../http/listen.ts';
import { createLog } from '../monitoring/log.ts';
import { Pki } from '../pki/pki.ts';
import { loadCatalogue } from '../products/catalogue.ts';
import { Profiles } from '../profiles/profiles.ts';
import { DataFolder } from '../store/data-folder.ts';
import { IN_MEMORY } from '../store/database.ts';
import { startValidator, validationRoutes } from '../validation/routes.ts';
import { controlServer } from './control-server.ts';
import type { Part, Shared } from './part.ts';
import { ExchangeRecorder } from './recording.ts';
import { type RemoteCountryA, remoteCountryA } from './remote-country-a.ts';
import { hostNames, type SimulatorOptions, settingsSchema } from './settings.ts';
import { testControls } from './test-controls.ts';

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

export interface Launch {
  /** It answers, and generates a country's certificates if they are needed before their turn. */
  readonly simulator: Simulator;
  /** The certificate folder is complete. If it cannot be completed, the simulator has stopped. */
  readonly ready: Promise<void>;
}

interface Assembled extends Pick<Simulator, 'soapUrl' | 'soapUrls' | 'syslogUrl'> {
  /** The faults that can be injected, if not all. */
  readonly faultKinds?: readonly FaultDefinition['kind'][];
}

type Assemble = (shared: Shared, remote: RemoteCountryA | undefined) => Promise<Assembled>;

/** Sets up what every simulator has around the parts that `assemble` adds, and opens the control port. */
export async function launch(options: SimulatorOptions, assemble: Assemble): Promise<Launch> {
  const settings = checked(settingsSchema, options);
  const parts: Part[] = [];
  const log = createLog(settings.logLevel, process.stderr);
  const onBug = (error: unknown): void => {
    log.error(`internal error: ${messageOf(error)}`, { stack: error instanceof Error ? error.stack : undefined });
  };
  const clock = new SimulatedClock();
  const recorder = new ExchangeRecorder(parts, log, onBug);
  const folder = settings.data === undefined ? undefined : await DataFolder.open(settings.data, settings.role);
  parts.push({ close: () => folder?.close() });
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= closeAll(parts, recorder);
    return stopping;
  };
  try {
    // Country A may still be generating the certificates that both roles share.
    const remote = await remoteCountryA(settings, log);
    const shared = await createShared({
      settings,
      log,
      onBug,
      record: (exchange) => recorder.record({ ...exchange, clockAheadMs: clock.offsetMs || undefined }),
      clock,
      storeFile: (name) => folder?.storeFile(name) ?? IN_MEMORY,
      folderIsShared: () => folder?.isShared() ?? false,
      add: (part) => void parts.push(part),
    });
    await Promise.all([shared.home.code, USUAL_CALLER].map((country) => shared.pki.provide(country)));
    const { faultKinds, ...urls } = await assemble(shared, remote);
    shared.add({
      routes: [...testControls(shared, parts, faultKinds), ...validationRoutes(shared.validate)],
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
    const simulator = { url: `http://${authority}`, ...urls, pki: shared.pki, stop };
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
async function closeAll(parts: Part[], recorder: ExchangeRecorder): Promise<void> {
  while (parts.length > 0) {
    recorder.flush();
    await parts.at(-1)?.close?.();
    parts.pop();
  }
}

async function createShared(
  given: Pick<Shared, 'settings' | 'clock' | 'log' | 'record' | 'onBug' | 'storeFile' | 'folderIsShared' | 'add'>,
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
    profiles,
    home: profiles.country(settings.countryA),
    pki: await Pki.open({
      folder: settings.certs,
      trust: settings.trust,
      password: settings.password,
      hosts: hostNames(settings),
      countries: [...profiles.countries.keys()],
    }),
    terminology,
    catalogue: loadCatalogue(settings.catalogue),
    faults: new Faults(),
    validate: await startValidator({ ...settings, terminology, onProgress: (message) => given.log.info(message) }),
  };
}
