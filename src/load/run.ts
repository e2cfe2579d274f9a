import { UnavailableError } from '../base/errors.ts';
import type { TestPatients } from '../client/probe/patients.ts';
import { embeddedCountryB, type Probe } from '../client/probe/probe.ts';
import { searchFor } from '../client/probe/search.ts';
import { gatewayChannel, type PatientSearch } from '../gateway/initiating/flow/channel.ts';
import { type DocumentService, PRESCRIPTIONS, SUMMARY } from '../gateway/initiating/flow/services.ts';
import { type Ending, runFlow, USE_CASES } from './flow.ts';
import { Recording } from './recording.ts';
import { type Plan, realTime, runPlan } from './schedule.ts';

interface LoadOptions extends Plan {
  /** Every second flow is then a pharmacy's. */
  readonly prescriptions?: boolean;
  /** Stops the run early. */
  readonly signal?: AbortSignal;
  /** Gets the recording before the first flow, to watch it grow. */
  onStart?(recording: Recording): void;
}

const NOT_STARTED = {
  status: 0,
  errorCode: 'not started',
  problem: 'a flow was not started, because the most that may run at once were still under way',
};

/** Runs flows by the plan; services and patients take turns. */
export async function runLoad(probe: Probe, patients: TestPatients, options: LoadOptions): Promise<Recording> {
  const services = options.prescriptions ? [SUMMARY, PRESCRIPTIONS] : [SUMMARY];
  const serviceAt = (index: number): DocumentService => services[index % services.length] ?? SUMMARY;
  const searches = patients.flatMap((patient) => services.map((service) => searchFor(probe, service, patient)));
  const gateway = embeddedCountryB(probe);
  const channel = gatewayChannel(gateway);
  const flow = (index: number, ended: (ending: Ending) => void): Promise<void> =>
    runFlow(channel, serviceAt(index), searches[index % searches.length] as PatientSearch, ended);
  try {
    // One flow of each service is not measured: it loads keys and code, and finds a gateway that is not there.
    for (const index of services.keys()) await flow(index, requireAnswer);
    const time = realTime(options.signal);
    const recording = new Recording(time, probe.clock.now(), probe.country);
    options.onStart?.(recording);
    const missed = await runPlan(
      options,
      time,
      ({ index, plannedAt }) => recording.measure(serviceAt(index).title, plannedAt, (ended) => flow(index, ended)),
      options.signal,
    );
    for (const { index, plannedAt } of missed) {
      const { title, name } = serviceAt(index);
      await recording.measure(title, plannedAt, (ended) =>
        ended({ ...NOT_STARTED, useCase: USE_CASES[name].identify }),
      );
    }
    return recording;
  } finally {
    gateway.close();
  }
}

function requireAnswer({ status, problem }: Ending): void {
  if (status === 0) throw new UnavailableError(problem);
}
