package org.s3gnd.server.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * A server's PEM files.
 *
 * @param clientAuthority if given, every client must show a certificate that it signed
 */
public record TlsFiles(Path certificate, Path key, @Nullable Path clientAuthority) {
  private static final Map<String, String> SIGNATURE_OF_KEY =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA");

  NettyServerBuilder serverBuilder(InetSocketAddress address) {
    try {
      NettyServerBuilder builder = NettyServerBuilder.forAddress(address, credentials());
      // The library would start with these, report ready, and then fail every handshake.
      if (keyIsOfAnotherCertificate()) {
        throw invalid(
            "%s is not the key of the first certificate in %s. Give the key that it was made with."
                .formatted(key, certificate));
      }
      return builder;
    } catch (IOException | IllegalArgumentException e) {
      throw invalid(
          "Cannot set up TLS from %s and %s (%s). Give PEM certificates and an unencrypted PKCS#8 key."
              .formatted(
                  clientAuthority == null ? certificate : clientAuthority + ", " + certificate,
                  key,
                  e.getMessage()));
    }
  }

  private ServerCredentials credentials() throws IOException {
    TlsServerCredentials.Builder builder =
        TlsServerCredentials.newBuilder()
            .keyManager(readable(certificate).toFile(), readable(key).toFile());
    if (clientAuthority != null) {
      builder
          .trustManager(readable(clientAuthority).toFile())
          .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    }
    return builder.build();
  }

  /** Signs with the key and verifies with the certificate. What it cannot judge, it lets pass. */
  private boolean keyIsOfAnotherCertificate() throws IOException {
    byte[] first = firstBlock(certificate, "CERTIFICATE");
    byte[] secret = firstBlock(key, "PRIVATE KEY");
    try {
      PublicKey certified =
          CertificateFactory.getInstance("X.509")
              .generateCertificate(new ByteArrayInputStream(first))
              .getPublicKey();
      String algorithm = SIGNATURE_OF_KEY.get(certified.getAlgorithm());
      if (algorithm == null || secret.length == 0) {
        return false;
      }
      Signature signature = Signature.getInstance(algorithm);
      signature.initSign(
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(secret)));
      byte[] signed = signature.sign();
      signature.initVerify(certified);
      return !signature.verify(signed);
    } catch (InvalidKeySpecException | SignatureException ofAnotherKindOrSize) {
      return true;
    } catch (GeneralSecurityException unknownToTheJdk) {
      return false;
    }
  }

  /** The bytes of a PEM file's first block with this label, or none. */
  private static byte[] firstBlock(Path file, String label) throws IOException {
    if (!Files.isRegularFile(file)) {
      // A pipe has been read already, and opening it again could wait for ever.
      return new byte[0];
    }
    Matcher block =
        Pattern.compile("-----BEGIN " + label + "-----([^-]*)")
            .matcher(Files.readString(file, ISO_8859_1));
    return block.find() ? Base64.getMimeDecoder().decode(block.group(1)) : new byte[0];
  }

  private static Path readable(Path file) {
    if (!Files.isReadable(file)) {
      throw invalid("Cannot read the TLS file " + file + ".");
    }
    return file;
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
