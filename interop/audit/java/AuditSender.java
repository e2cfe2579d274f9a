import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import org.openehealth.ipf.commons.audit.CustomTlsParameters;
import org.openehealth.ipf.commons.audit.DefaultAuditContext;
import org.openehealth.ipf.commons.audit.protocol.TLSSyslogSenderImpl;

/** Sends files with IPF's syslog sender to a port on loopback. Arguments: port, PKCS#12 file, CA file, the messages. */
public class AuditSender {
  public static void main(String[] args) throws Exception {
    var trust = KeyStore.getInstance("PKCS12");
    trust.load(null, null);
    var authority = CertificateFactory.getInstance("X.509").generateCertificate(Files.newInputStream(Path.of(args[2])));
    trust.setCertificateEntry("ca", authority);
    try (var out = Files.newOutputStream(Path.of(args[2] + ".p12"))) {
      trust.store(out, "changeit".toCharArray());
    }
    var tls = new CustomTlsParameters();
    tls.setKeyStoreType("PKCS12");
    tls.setKeyStoreFile(args[1]);
    tls.setKeyStorePassword("changeit");
    tls.setTrustStoreType("PKCS12");
    tls.setTrustStoreFile(args[2] + ".p12");
    tls.setTrustStorePassword("changeit");
    var context = new DefaultAuditContext();
    context.setAuditRepositoryHost("127.0.0.1");
    context.setAuditRepositoryPort(Integer.parseInt(args[0]));
    var sender = new TLSSyslogSenderImpl(tls);
    for (String file : Arrays.copyOfRange(args, 3, args.length)) {
      sender.send(context, context.getAuditMetadataProvider(), Files.readString(Path.of(file)));
    }
    sender.shutdown();
  }
}
