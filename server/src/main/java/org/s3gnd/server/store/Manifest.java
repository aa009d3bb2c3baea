package org.s3gnd.server.store;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.s3gnd.v1.GraphInfo;

/**
 * One version of one graph.
 *
 * <p>Payload: the number of files (1 byte); for each its name (as {@link
 * DataOutputStream#writeUTF}), payload length (8) and checksum (4); then the {@code GraphInfo}.
 *
 * @param files the graph; then the model, if any; then the index, if any
 */
public record Manifest(GraphInfo info, List<StoredFile> files) {
  private static final List<FileKind> ORDER =
      List.of(FileKind.GRAPH, FileKind.MODEL, FileKind.INDEX);

  public Manifest {
    files = List.copyOf(files);
  }

  public boolean lists(Path path) {
    for (StoredFile file : files) {
      if (file.path().equals(path)) {
        return true;
      }
    }
    return false;
  }

  void write(OutputStream payload) throws IOException {
    DataOutputStream out = new DataOutputStream(payload);
    out.writeByte(files.size());
    for (StoredFile file : files) {
      out.writeUTF(file.path().getFileName().toString());
      out.writeLong(file.length());
      out.writeInt(file.checksum());
    }
    info.writeTo(out);
  }

  /** Reads the manifest of a graph from the folder that holds the graph's files. */
  static Manifest read(Path folder, String name) {
    return Frame.check(folder.resolve(GraphNames.manifestFile(name)), FileKind.MANIFEST)
        .read(payload -> decode(payload, folder, name));
  }

  private static Manifest decode(InputStream payload, Path folder, String name) throws IOException {
    DataInputStream in = new DataInputStream(payload);
    int count = in.readByte();
    if (count < 1 || count > ORDER.size()) {
      throw new IOException("it lists " + count + " files");
    }
    List<StoredFile> files = new ArrayList<>();
    for (FileKind kind : ORDER.subList(0, count)) {
      String file = in.readUTF();
      if (!GraphNames.ownerOf(file).equals(Optional.of(name))) {
        throw new IOException("it lists a file that is not of graph '" + name + "'");
      }
      files.add(new StoredFile(folder.resolve(file), kind, in.readLong(), in.readInt()));
    }
    return new Manifest(GraphInfo.parseFrom(in), files);
  }
}
