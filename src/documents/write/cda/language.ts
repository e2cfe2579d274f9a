/** A language tag in the form `nl-NL` that eHDSI requires; a bare language gets its most likely country. */
export function languageCode(tag: string | undefined): string | undefined {
  try {
    const { language, region } = new Intl.Locale(tag?.replace('_', '-') ?? '');
    const country = region ?? (language === 'en' ? 'GB' : new Intl.Locale(language).maximize().region);
    return /^[a-z]{2}-[A-Z]{2}$/.exec(`${language}-${country}`)?.[0];
  } catch {
    return undefined;
  }
}
