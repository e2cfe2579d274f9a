import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Profiles } from '../../src/profiles/profiles.ts';
import { temporaryFolder } from '../support/folders.ts';

function load(content: string | Buffer, name = 'own.yaml') {
  const folder = temporaryFolder();
  writeFileSync(join(folder, name), content);
  return new Profiles(folder);
}

const OWN = 'countries:\n  nl: { professional: own }\nida:\n  own: { name: Zoë Müller, role: 221, nameId: 007 }\n';

describe('profiles', () => {
  it.each([
    ['UTF-8', Buffer.from(OWN)],
    ['a BOM and CRLF', Buffer.from(`\uFEFF${OWN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', Buffer.from(`\uFEFF${OWN}`, 'utf16le')],
    ['Latin-1', Buffer.from(OWN, 'latin1')],
  ])('saved with %s overlay the bundled ones', (_, bytes) => {
    const profiles = load(bytes, 'OWN.YML');
    expect(profiles.findIda('idaDefault', 'NL')).toMatchObject({ name: 'Zoë Müller', nameId: '007' });
    expect(profiles.country('Netherlands').language).toBe('nl-NL');
  });

  it.each([
    ['ida:\n  own: [\n', /own\.yaml:\d: /],
    ['ida:\n  own:\n    role: 221\n', /own\.yaml:2: ida\.own\.name: this value is missing/],
    ['ida: {}\nidas: {}\n', /own\.yaml:2: Unrecognized key: "idas"/],
    ['countries:\n  NL: {}\n  XX: {}\n', /own\.yaml:3: XX is a new country, so it needs a homeCommunityId/],
    ['countries:\n  NL:\n    professional: nobody\n', /own\.yaml:3: there is no IdA profile "nobody"/],
    [
      'patients:\n  - id: A\n    name: { given: a, family: b }\n    summary: gone.xml\n',
      /own\.yaml:4: cannot read .*gone\.xml/,
    ],
  ])('with a mistake name its file and line (%#)', (text, message) => {
    expect(() => load(text)).toThrow(message);
  });
});
