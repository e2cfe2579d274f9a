// At a release: `npx tsx test/release/pin.ts COMMIT` writes what later changes are checked against.
import { join } from 'node:path';
import { writeFile } from '../../src/base/files.ts';
import { writeStoredData } from './stored-data.ts';
import { PARTS } from './surface/parts.ts';
import { formatted } from './surface/surface.ts';

const [release] = process.argv.slice(2);
if (!release) throw new Error('name the release');
const folder = join(import.meta.dirname, 'fixtures', release);
for (const [name, read] of Object.entries(PARTS)) writeFile(join(folder, `${name}.json`), formatted(await read()));
await writeStoredData(folder);
