import { type Command, Option } from 'commander';
import type { Client } from '../client/client.ts';
import type { SimulatorOptions } from '../simulator/settings.ts';
import type { Simulator } from '../simulator/simulator.ts';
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

/**
 * Works with the running simulator. A temporary one is started for the job if the port is 0, or if none was
 * named and none runs on the usual port.
 */
export async function onTarget<T>(
  command: Command,
  url: string | undefined,
  work: (client: Client, temporary?: Simulator) => Promise<T>,
  settings: SimulatorOptions = {},
): Promise<T> {
  const { port, token } = command.opts<TargetOptions>();
  const isUsualPort = port === command.options.find(({ long }) => long === '--port')?.defaultValue;
  const { Client } = await import('../client/client.ts');
  const client = new Client(url ?? `http://127.0.0.1:${port}`, { token });
  if (url !== undefined || (port !== 0 && (!isUsualPort || (await answers(client))))) return work(client);
  console.error('No running simulator was named or found, so this uses a temporary one.');
  const simulator = await (await import('../simulator/simulator.ts')).startSimulator(settings);
  return work(new Client(simulator.url), simulator).finally(simulator.stop);
}

function answers(client: Client): Promise<boolean> {
  return client.send('GET', '/health').then(
    () => true,
    () => false,
  );
}
