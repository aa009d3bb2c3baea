package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * The operating system's lock on a data directory: one writer, or any number of readers. It ends
 * with its process, however that ends. While a writer holds it, the lock file says who.
 */
final class DirectoryLock {
  static final String FILE = "lock";
  private static final int MAX_HOLDER_BYTES = 512;
  private static final String SERVER = ", a server at ";

  /** Closing any descriptor of a file drops the process's locks on it, so each is opened once. */
  private static final Map<Path, DirectoryLock> HELD = new HashMap<>();

  private final Path path;
  private final RandomAccessFile file;
  private final boolean shared;
  private int users = 1;

  private DirectoryLock(Path path, RandomAccessFile file, boolean shared) {
    this.path = path;
    this.file = file;
    this.shared = shared;
  }

  static DirectoryLock acquire(Path directory, boolean shared) throws IOException {
    Path path = directory.toRealPath().resolve(FILE);
    synchronized (HELD) {
      DirectoryLock held = HELD.get(path);
      if (held != null) {
        if (!shared || !held.shared) {
          throw conflict(directory, "this process");
        }
        held.users++;
        return held;
      }
      RandomAccessFile file = new RandomAccessFile(path.toFile(), shared ? "r" : "rw");
      try {
        if (file.getChannel().tryLock(0, Long.MAX_VALUE, shared) == null) {
          throw conflict(directory, holder(file));
        }
      } catch (IOException | EngineException e) {
        file.close();
        throw e;
      }
      DirectoryLock lock = new DirectoryLock(path, file, shared);
      HELD.put(path, lock);
      lock.record(thisProcess());
      return lock;
    }
  }

  /** Tells whoever is refused where this process serves. A reader has nothing to say. */
  void announceServer(String address) {
    record(thisProcess() + SERVER + address);
  }

  void release() throws IOException {
    synchronized (HELD) {
      if (--users == 0) {
        HELD.remove(path);
        record("");
        file.close();
      }
    }
  }

  private void record(String holder) {
    if (shared) {
      return;
    }
    try {
      file.setLength(0);
      file.write(holder.getBytes(UTF_8));
    } catch (IOException ignored) {
      // The text is a courtesy: a full disk must not keep a server from starting.
    }
  }

  private static String holder(RandomAccessFile file) throws IOException {
    // Readers leave no name, and the text may be that of a writer who was killed.
    if (file.getChannel().tryLock(0, Long.MAX_VALUE, true) != null) {
      return "a process that is reading it, such as a query or a read-only server";
    }
    byte[] text = new byte[MAX_HOLDER_BYTES];
    int length = file.read(text);
    return length > 0 ? new String(text, 0, length, UTF_8) : "another process";
  }

  /** Asking InetAddress for the host's name could send a DNS query. */
  private static String thisProcess() {
    String process = "process " + ProcessHandle.current().pid();
    try {
      return process + " on " + Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
    } catch (IOException e) {
      return process;
    }
  }

  private static EngineException conflict(Path directory, String holder) {
    String remedy =
        holder.contains(SERVER)
            ? "Use --server with that address in place of --data, or stop the server."
            : "If that is a server, use --server HOST:PORT in place of --data; else wait for it to end.";
    return new EngineException(
        Reason.CONFLICT,
        "The data directory " + directory + " is held by " + holder + ". " + remedy);
  }
}
