import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { packagePath, writeFile } from '../../src/base/files.ts';
import { completeFolder } from '../../src/pki/folder.ts';
import { BUILD, sharedCertificates } from './prepared.ts';

/** Does once what every test file would otherwise pay for. */
export async function setup(): Promise<void> {
  const tsc = [
    packagePath('node_modules/typescript/bin/tsc'),
    '--noCheck',
    '--declaration',
    'false',
    '--outDir',
    BUILD,
  ];
  execFileSync(process.execPath, tsc, { cwd: packagePath('.'), stdio: 'inherit' });
  // Certificates are made anew when the code that issues them has changed.
  const recipe = ['authority', 'certificate'].map((name) => readFileSync(packagePath(`src/pki/${name}.ts`))).join();
  const note = `${sharedCertificates}.recipe`;
  if (!existsSync(note) || readFileSync(note, 'utf8') !== recipe)
    rmSync(sharedCertificates, { recursive: true, force: true });
  writeFile(note, recipe);
  await completeFolder(sharedCertificates);
}
