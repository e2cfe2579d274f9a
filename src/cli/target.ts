import { type Command, Option } from 'commander';
import { UnavailableError } from '../base/errors.ts';
import type { SimulatorOptions } from '../simulator/settings.ts';
import { Client } from '../testkit/client.ts';
import { withSettings } from './setting-options.ts';

const USUAL_PORT = 8082;

export interface TargetOptions extends Pick<SimulatorOptions, 'port' | 'token'> {
  readonly url?: string;
}

/** The options that tell a command which simulator to use. */
export function withTarget(command: Command): Command {
  command.addOption(new Option('--url <URL>', 'the control port of a running simulator'));
  return withSettings(command, ['port', 'token'], { port: USUAL_PORT });
}

/** Works with the running simulator. If none was named and none runs on the usual port, one is started for the job. */
export async function onTarget<T>(
  { url, port, token }: TargetOptions,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const client = new Client(url ?? `http://127.0.0.1:${port}`, { token });
  try {
    await client.send('GET', '/health');
  } catch (error) {
    if (!(error instanceof UnavailableError) || url || port !== USUAL_PORT) throw error;
    console.error(`No simulator runs at ${client.url}, so this uses a temporary one with the demo patients.`);
    const simulator = await (await import('../simulator/simulator.ts')).startSimulator();
    return work(new Client(simulator.url)).finally(simulator.stop);
  }
  return work(client);
}
