/** The gateway that issues a document: its custodian and, where the source has none, its legal authenticator. */
export interface Gateway {
  /** ISO 3166 alpha-2 */
  country: string;
  homeCommunityId: string;
  /** The language of documents that state none, such as `de-DE`. */
  language: string;
}
