import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { BUILD } from './prepared.ts';

export const MAIN = join(BUILD, 'cli/main.js');

interface Options {
  cwd?: string;
  env?: Record<string, string>;
  nodeFlags?: string[];
}

export function launch(args: string[], { cwd, env, nodeFlags = [] }: Options) {
  const child = spawn(process.execPath, [...nodeFlags, MAIN, ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output.stdout += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text) => {
    output.stderr += text;
  });
  const ended = once(child, 'close').then(([status]) => ({ status, ...output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, output, ended };
}

export function runCli(args: string[], options: Options = {}) {
  return launch(args, options).ended;
}

/** Runs `serve` on free ports until the test ends. */
export async function serve(args: string[], options: Options) {
  const running = launch(['serve', '--port', '0', '--soap-port', '0', ...args], options);
  await new Promise((resolve, reject) => {
    running.child.stdout.on('data', () => running.output.stdout.includes('Data') && resolve(undefined));
    running.ended.then(({ stderr }) => reject(new Error(stderr)));
  });
  const [url, soapUrl] = [/http:\/\/[\d.:]+/, /https:\/\/[\d.:]+/].map(
    (pattern) => pattern.exec(running.output.stdout)?.[0],
  );
  return { ...running, url, soapUrl };
}
