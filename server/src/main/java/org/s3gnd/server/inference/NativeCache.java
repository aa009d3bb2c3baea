package org.s3gnd.server.inference;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/**
 * Keeps ONNX Runtime's native libraries unpacked between runs. Left to itself, the runtime unpacks
 * them at every start, which is a large part of a short command's time.
 */
final class NativeCache {
  /** What the runtime loads at its start. Only the GPU build has the last. */
  static final List<String> RUNTIME =
      List.of("onnxruntime", "onnxruntime4j_jni", "onnxruntime_providers_shared");

  /**
   * Hundreds of megabytes, which the runtime seeks beside the others, and only when CUDA is tried.
   */
  static final List<String> CUDA = List.of("onnxruntime_providers_cuda");

  private NativeCache() {}

  /** The user's own cache, as the XDG base directory specification places it. */
  static Path defaultRoot() {
    String cache = System.getenv("XDG_CACHE_HOME");
    Path base =
        cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache);
    return base.resolve("s3gnd");
  }

  /**
   * Unpacks those of the libraries that the build has and {@code root} lacks. Processes may do so
   * side by side.
   *
   * @return the directory of the libraries, or nothing if they cannot be cached there
   */
  static Optional<Path> unpack(Path root, List<String> libraries) {
    String folder = "ai/onnxruntime/native/" + platform() + "/";
    URL main = NativeCache.class.getResource("/" + folder + System.mapLibraryName("onnxruntime"));
    try {
      if (!root.isAbsolute()
          || main == null
          || !(main.openConnection() instanceof JarURLConnection connection)) {
        return Optional.empty();
      }
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        // The checksum tells releases apart, and the CPU build from the GPU build.
        long build = jar.getEntry(connection.getEntryName()).getCrc();
        Path directory = root.resolve("onnxruntime-" + Long.toHexString(build));
        for (String name : libraries) {
          JarEntry library = jar.getJarEntry(folder + System.mapLibraryName(name));
          Path file = directory.resolve(System.mapLibraryName(name));
          if (library != null && file.toFile().length() != library.getSize()) {
            copy(jar, library, Files.createDirectories(directory), file);
          }
        }
        return Optional.of(directory);
      }
    } catch (IOException e) {
      // The runtime then unpacks to a temporary directory: slower, and otherwise the same.
      return Optional.empty();
    }
  }

  private static void copy(JarFile jar, JarEntry library, Path directory, Path file)
      throws IOException {
    Path pending = Files.createTempFile(directory, "pending", null);
    try (InputStream in = jar.getInputStream(library)) {
      Files.copy(in, pending, StandardCopyOption.REPLACE_EXISTING);
      Files.move(pending, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(pending);
    }
  }

  private static String platform() {
    String os = System.getProperty("os.name");
    String arch = System.getProperty("os.arch");
    return (os.startsWith("Mac") ? "osx" : os.startsWith("Windows") ? "win" : "linux")
        + "-"
        + (arch.equals("amd64") || arch.equals("x86_64") ? "x64" : arch);
  }
}
