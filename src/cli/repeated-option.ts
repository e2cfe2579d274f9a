import { Option } from 'commander';

/** A list that takes one value for each use of the flag. Unlike a variadic option, it leaves the arguments after it alone. */
export class RepeatedOption extends Option {
  constructor(flags: string, description?: string) {
    super(flags, `${description}; repeat it for several`);
    this.argParser((value, previous: string[] = []) =>
      previous === this.defaultValue ? [value] : [...previous, value],
    );
  }
}

export function takesList(option: Option): boolean {
  return option.variadic || option instanceof RepeatedOption;
}
