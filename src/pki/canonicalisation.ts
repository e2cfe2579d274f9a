import {
  C14nCanonicalization,
  ExclusiveCanonicalization,
  ExclusiveCanonicalizationWithComments,
  type SignedXml,
} from 'xml-crypto';

export const EXCLUSIVE_C14N = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const INCLUSIVE_C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';

/** xml-crypto sorts namespace prefixes by the locale, so that `XS` follows `saml`; the standard sorts by code point. */
function byCodePoint(one: { prefix: string }, other: { prefix: string }): number {
  return Number(one.prefix > other.prefix) - Number(one.prefix < other.prefix);
}

type Algorithms = Readonly<SignedXml['CanonicalizationAlgorithms']>;

export const EXCLUSIVE_ALGORITHMS: Algorithms = {
  [EXCLUSIVE_C14N]: class extends ExclusiveCanonicalization {
    override nsCompare = byCodePoint;
  },
  [`${EXCLUSIVE_C14N}WithComments`]: class extends ExclusiveCanonicalizationWithComments {
    override nsCompare = byCodePoint;
  },
};

export const ALL_ALGORITHMS: Algorithms = {
  ...EXCLUSIVE_ALGORITHMS,
  [INCLUSIVE_C14N]: class extends C14nCanonicalization {
    override nsCompare = byCodePoint;
  },
};
