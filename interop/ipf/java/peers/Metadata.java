package peers;

import jakarta.activation.DataHandler;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.EbXMLFactory;
import org.openehealth.ipf.commons.ihe.xds.core.ebxml.ebxml30.EbXMLFactory30;
import org.openehealth.ipf.commons.ihe.xds.core.metadata.*;

/** Documents and their XDS metadata in IPF's model. */
final class Metadata {
  static final EbXMLFactory EBXML = new EbXMLFactory30();

  private Metadata() {}

  static Code loinc(String code) {
    return code(code, "2.16.840.1.113883.6.1");
  }

  static Code code(String code, String scheme) {
    return new Code(code, new LocalizedString(code), scheme);
  }

  static String uuid() {
    return "urn:uuid:" + UUID.randomUUID();
  }

  static DocumentEntry entry(
      String uniqueId, Identifiable patient, Code type, String format, byte[] content) {
    var entry = new DocumentEntry();
    entry.setEntryUuid(uuid());
    entry.setUniqueId(uniqueId);
    entry.setPatientId(patient);
    entry.setSourcePatientId(patient);
    entry.setAvailabilityStatus(AvailabilityStatus.APPROVED);
    entry.setMimeType("text/xml");
    entry.setCreationTime(Timestamp.now());
    entry.setLanguageCode("en-GB");
    entry.setSize((long) content.length);
    entry.setHash(DigestUtils.sha1Hex(content));
    entry.setClassCode(type);
    entry.setTypeCode(type);
    entry.setFormatCode(code(format, "eHDSI formatCodes"));
    entry.getConfidentialityCodes().add(code("N", "2.16.840.1.113883.5.25"));
    entry.setHealthcareFacilityTypeCode(code("NL", "1.0.3166.1"));
    entry.setPracticeSettingCode(code("Not Used", "eHDSI Practice Setting Codes-Not Used"));
    return entry;
  }

  static DataHandler attachment(byte[] content) {
    return new DataHandler(new ByteArrayDataSource(content, "text/xml"));
  }

  static byte[] bytesOf(DataHandler attachment) {
    try (var in = attachment.getInputStream()) {
      return in.readAllBytes();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
