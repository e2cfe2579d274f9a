import type { ElementSlicing } from './conformance-resources.ts';
import type { ElementRule } from './definitions.ts';
import type { SliceMatcher } from './discriminators.ts';
import { errorsAmong, type InstanceElement, notChecked, type ProfileBreach, profileBreach } from './instance.ts';

/** Snapshots leave these two slicings unsaid. */
const BY_URL: ElementSlicing = { discriminator: [{ type: 'value', path: 'url' }] };
const BY_TYPE: ElementSlicing = { discriminator: [{ type: 'type', path: '$this' }] };

export function cardinalityBreaches(
  parent: InstanceElement,
  found: readonly InstanceElement[],
  rule: ElementRule,
  { min = rule.min, max = rule.max } = {},
): ProfileBreach[] {
  const { sliceName } = rule.definition;
  const [id, what] = sliceName ? ['SLICE', `${rule.name} (${sliceName})`] : ['CARDINALITY', rule.name];
  const limits = `${rule.title} is ${rule.min}..${rule.definition.max}, and there are ${found.length}`;
  if (found.length < min) return [profileBreach(parent, id, `Add ${what}: ${limits}.`)];
  const surplus = found[max];
  return surplus ? [profileBreach(surplus, id, `Remove this ${what}: ${limits}.`)] : [];
}

/** Sorts repeated elements into a profile's slices, and checks each by its own. */
export class SliceCheck {
  constructor(
    private readonly matcher: SliceMatcher,
    private readonly check: (element: InstanceElement, rule: ElementRule) => readonly ProfileBreach[],
  ) {}

  breaches(
    parent: InstanceElement,
    elements: readonly InstanceElement[],
    rule: ElementRule,
    inherited?: ElementSlicing,
  ): ProfileBreach[] {
    if (rule.slices.length === 0) return [];
    const slicing = rule.definition.slicing ?? inherited ?? (rule.name.endsWith('[x]') ? BY_TYPE : BY_URL);
    const breaches: ProfileBreach[] = [];
    const members = new Map(rule.slices.map((slice): [ElementRule, InstanceElement[]] => [slice, []]));
    const doubtful = new Set<ElementRule>();
    const strays: InstanceElement[] = [];
    let furthest = 0;
    for (const element of elements) {
      const decisions = rule.slices.map((slice) => this.matcher.matches(element, slice, slicing.discriminator ?? []));
      const position = decisions.indexOf(true);
      const slice = rule.slices[position];
      const doubt = decisions.find((decision) => typeof decision === 'string');
      if (slice) {
        members.get(slice)?.push(element);
        if ((slicing.ordered && position < furthest) || (slicing.rules === 'openAtEnd' && strays.length > 0)) {
          breaches.push(profileBreach(element, 'SLICE', `Move this ${rule.name} up: ${rule.title} is ordered.`));
        }
        furthest = Math.max(furthest, position);
      } else if (doubt) {
        for (const [index, one] of rule.slices.entries()) if (decisions[index]) doubtful.add(one);
        breaches.push(notChecked(element, `the slices of ${rule.title}`, doubt));
      } else strays.push(element);
    }
    const wanting = rule.slices.filter((one) => !doubtful.has(one) && (members.get(one)?.length ?? 0) < one.min);
    return [
      ...breaches,
      ...[...members].flatMap(([slice, found]) => [
        ...cardinalityBreaches(parent, found, slice, doubtful.has(slice) ? { min: 0 } : {}),
        ...found.flatMap((element) => this.check(element, slice)),
        ...this.breaches(parent, found, slice, slicing),
      ]),
      ...strays.flatMap((element) => this.#strayBreaches(element, rule, slicing, wanting)),
    ];
  }

  /** Open slicing lets an element pass that breaks its slice's profile. Its author still wants to hear why. */
  #strayBreaches(
    element: InstanceElement,
    rule: ElementRule,
    { rules, discriminator = [] }: ElementSlicing,
    wanting: readonly ElementRule[],
  ): ProfileBreach[] {
    const names = rule.slices.map(({ definition }) => definition.sliceName).join(', ');
    const message = `Make this ${rule.name} fit one of ${names}: ${rule.title} allows no other.`;
    const closed = rules === 'closed' ? [profileBreach(element, 'SLICE', message)] : [];
    const path = discriminator.find(({ type }) => type === 'profile')?.path;
    if (path === undefined) return closed;
    const [nearest] = rule.slices
      .flatMap((slice) =>
        this.matcher
          .candidates(element, slice, path)
          .map(([found, profile]) => ({ slice, found, profile, errors: errorsAmong(this.check(found, profile)) })),
      )
      .sort((a, b) => a.errors.length - b.errors.length);
    const [first] = nearest?.errors ?? [];
    if (!nearest || !first) return closed;
    if (closed.length > 0 || wanting.includes(nearest.slice)) return [...closed, ...nearest.errors];
    const advice = `This ${nearest.found.type} fits no slice, which is allowed. To fit ${nearest.profile.profile.name}`;
    return [profileBreach(first, 'NO-SLICE', `${advice}: ${first.message}`, 'warning')];
  }
}
