package peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** One country's certificates and keys, from a folder as `ncpeh-sim certs` writes it. */
record Identity(Path folder, String country) {
  X509Certificate authority() throws IOException, GeneralSecurityException {
    return read(folder.resolve("ca.pem"));
  }

  /** The use is `tls` or `seal`. */
  X509Certificate certificate(String use) throws IOException, GeneralSecurityException {
    return read(file(use + ".pem"));
  }

  PrivateKey key(String use) throws IOException, GeneralSecurityException {
    var base64 = Files.readString(file(use + ".key")).replaceAll("-----[^-]+-----", "");
    return KeyFactory.getInstance("RSA")
        .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(base64)));
  }

  SSLContext tls() throws IOException, GeneralSecurityException {
    var store = KeyStore.getInstance("JKS");
    store.load(null, null);
    store.setCertificateEntry("ca", authority());
    store.setKeyEntry("tls", key("tls"), new char[0], new X509Certificate[] {certificate("tls")});
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, new char[0]);
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    var context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private Path file(String name) {
    return folder.resolve(country.toLowerCase()).resolve(name);
  }

  private static X509Certificate read(Path file) throws IOException, GeneralSecurityException {
    try (var in = Files.newInputStream(file)) {
      return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
    }
  }
}
