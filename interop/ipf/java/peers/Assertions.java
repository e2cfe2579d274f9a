package peers;

import static peers.Templates.first;

import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.Transform;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMSignContext;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.crypto.dsig.spec.C14NMethodParameterSpec;
import javax.xml.crypto.dsig.spec.ExcC14NParameterSpec;
import javax.xml.crypto.dsig.spec.TransformParameterSpec;
import javax.xml.namespace.QName;
import org.apache.cxf.helpers.DOMUtils;
import org.w3c.dom.Element;

/**
 * Signs and verifies eHDSI's assertions with the JDK's XML Signature API, which is Apache
 * Santuario.
 */
final class Assertions {
  static final QName SECURITY =
      new QName(
          "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd",
          "Security");

  private Assertions() {}

  /** A `Security` header with an IdA and, for a patient id (CX), a TRC. */
  static Element issue(Identity identity, String patientId, Map<String, String> trcAttributes)
      throws Exception {
    var attribute = "<s:Attribute Name=\"%s\"><s:AttributeValue>%s</s:AttributeValue></s:Attribute>";
    var further = new StringBuilder();
    trcAttributes.forEach((name, value) -> further.append(attribute.formatted(name, value)));
    var now = Instant.now();
    var security =
        Templates.parse(
            Templates.fill(
                "security.xml",
                Map.of(
                    "idaId", "_" + UUID.randomUUID(),
                    "trcId", "_" + UUID.randomUUID(),
                    "now", now.toString(),
                    "end", now.plus(Duration.ofHours(1)).toString(),
                    "country", identity.country(),
                    "trcAttributes", further.toString(),
                    "patientId", String.valueOf(patientId).replace("&", "&amp;"))));
    if (patientId == null) security.removeChild(assertionsIn(security).get(1));
    for (var assertion : assertionsIn(security)) sign(assertion, identity);
    return security;
  }

  /**
   * Demands an IdA and, if asked, a TRC that refers to it; each in date and signed by a seal of
   * this CA.
   */
  static void verify(Element security, boolean withTrc, X509Certificate authority)
      throws Exception {
    var assertions = assertionsIn(security);
    demand(assertions.size() == (withTrc ? 2 : 1), "an assertion is missing");
    for (var assertion : assertions) {
      verifySignature(assertion, authority);
      var conditions = first(assertion, "Conditions");
      var now = Instant.now();
      var begun = !now.isBefore(Instant.parse(conditions.getAttribute("NotBefore")));
      demand(
          begun && now.isBefore(Instant.parse(conditions.getAttribute("NotOnOrAfter"))),
          "out of date");
    }
    if (!withTrc) return;
    var reference = first(assertions.get(1), "AssertionIDRef").getTextContent();
    demand(
        reference.equals(assertions.get(0).getAttribute("ID")), "the TRC belongs to another IdA");
  }

  private static void sign(Element assertion, Identity identity) throws Exception {
    var factory = XMLSignatureFactory.getInstance();
    var transforms =
        List.of(
            factory.newTransform(Transform.ENVELOPED, (TransformParameterSpec) null),
            factory.newTransform(
                CanonicalizationMethod.EXCLUSIVE, new ExcC14NParameterSpec(List.of("xs"))));
    var digest = factory.newDigestMethod(DigestMethod.SHA256, null);
    var signedInfo =
        factory.newSignedInfo(
            factory.newCanonicalizationMethod(
                CanonicalizationMethod.EXCLUSIVE, (C14NMethodParameterSpec) null),
            factory.newSignatureMethod(SignatureMethod.RSA_SHA256, null),
            List.of(
                factory.newReference(
                    "#" + assertion.getAttribute("ID"), digest, transforms, null, null)));
    var keys = factory.getKeyInfoFactory();
    var keyInfo = keys.newKeyInfo(List.of(keys.newX509Data(List.of(identity.certificate("seal")))));
    var context = new DOMSignContext(identity.key("seal"), assertion, first(assertion, "Subject"));
    context.setIdAttributeNS(assertion, null, "ID");
    factory.newXMLSignature(signedInfo, keyInfo).sign(context);
  }

  private static void verifySignature(Element assertion, X509Certificate authority)
      throws Exception {
    var der = Base64.getMimeDecoder().decode(first(assertion, "X509Certificate").getTextContent());
    var seal =
        (X509Certificate)
            CertificateFactory.getInstance("X.509")
                .generateCertificate(new ByteArrayInputStream(der));
    seal.verify(authority.getPublicKey());
    seal.checkValidity();
    var context = new DOMValidateContext(seal.getPublicKey(), first(assertion, "Signature"));
    context.setIdAttributeNS(assertion, null, "ID");
    var signature = XMLSignatureFactory.getInstance().unmarshalXMLSignature(context);
    demand(signature.validate(context), "the signature does not verify");
  }

  private static List<Element> assertionsIn(Element security) {
    return DOMUtils.getChildrenWithName(
        security, "urn:oasis:names:tc:SAML:2.0:assertion", "Assertion");
  }

  private static void demand(boolean condition, String problem) throws GeneralSecurityException {
    if (!condition) throw new GeneralSecurityException(problem);
  }
}
