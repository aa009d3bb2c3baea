package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Enums;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.GraphInfo;

/**
 * The files of one graph, and its version when they were published. Its log may hold later ones.
 *
 * <p>Payload: the number of parts (1 byte); for each its {@link PartName} and its file's name (as
 * {@link DataOutputStream#writeUTF}), payload length (8) and checksum (4); the base version (8) and
 * the oldest version (8); then the {@code GraphInfo}. Format 1 has neither those versions nor part
 * names: it lists the graph, the model and the index in turn.
 *
 * @param baseVersion the version that the base holds; every batch in the log is later
 * @param oldestVersion the version that the previous base holds, or the base if there is no other
 */
public record Manifest(
    GraphInfo info, Map<PartName, StoredFile> parts, long baseVersion, long oldestVersion) {
  private static final List<PartName> FORMAT_1_ORDER =
      List.of(PartName.GRAPH, PartName.MODEL, PartName.INDEX);

  public Manifest {
    parts = Collections.unmodifiableMap(new EnumMap<>(parts));
  }

  /** The manifest of a graph that was just loaded, under a new identity. */
  public static Manifest ofLoad(GraphInfo info, StoredFile graph) {
    return new Manifest(info, Map.of(PartName.GRAPH, graph), info.getVersion(), info.getVersion())
        .withNewId();
  }

  public @Nullable StoredFile part(PartName name) {
    return parts.get(name);
  }

  /** A part that is known to be listed. */
  public StoredFile require(PartName name) {
    return Objects.requireNonNull(parts.get(name));
  }

  public Collection<StoredFile> files() {
    return parts.values();
  }

  public boolean lists(Path path) {
    return files().stream().anyMatch(file -> file.path().equals(path));
  }

  public Manifest with(GraphInfo changed) {
    return new Manifest(changed, parts, baseVersion, oldestVersion);
  }

  /** Sets a part, or with null takes it out. */
  public Manifest with(PartName name, @Nullable StoredFile file) {
    Map<PartName, StoredFile> changed = new EnumMap<>(parts);
    changed.compute(name, (key, old) -> file);
    return new Manifest(info, changed, baseVersion, oldestVersion);
  }

  /** Takes a new base and log, and keeps the present ones as the previous. */
  public Manifest compacted(StoredFile graph, long version, StoredFile log) {
    return new Manifest(info, parts, version, baseVersion)
        .with(PartName.PREVIOUS_GRAPH, part(PartName.GRAPH))
        .with(PartName.PREVIOUS_LOG, part(PartName.LOG))
        .with(PartName.GRAPH, graph)
        .with(PartName.LOG, log);
  }

  Manifest withoutPrevious() {
    return new Manifest(info, parts, baseVersion, baseVersion)
        .with(PartName.PREVIOUS_GRAPH, null)
        .with(PartName.PREVIOUS_LOG, null);
  }

  Manifest withNewId() {
    return with(info.toBuilder().setGraphId(UUID.randomUUID().toString()).build());
  }

  void write(OutputStream payload) throws IOException {
    DataOutputStream out = new DataOutputStream(payload);
    out.writeByte(parts.size());
    for (Map.Entry<PartName, StoredFile> part : parts.entrySet()) {
      StoredFile file = part.getValue();
      out.writeUTF(part.getKey().name());
      out.writeUTF(file.path().getFileName().toString());
      out.writeLong(file.length());
      out.writeInt(file.checksum());
    }
    out.writeLong(baseVersion);
    out.writeLong(oldestVersion);
    info.writeTo(out);
  }

  /** The bytes of its file. */
  byte[] sealed() throws IOException {
    ByteArrayOutputStream payload = new ByteArrayOutputStream();
    write(payload);
    return Frame.sealed(payload.toByteArray(), FileKind.MANIFEST);
  }

  /** Reads the manifest of a graph from the folder that holds the graph's files. */
  static Manifest read(Path folder, String name) {
    StoredFile file = Frame.check(folder.resolve(GraphNames.manifestFile(name)), FileKind.MANIFEST);
    return file.read(
        payload -> decode(new DataInputStream(payload), Frame.version(file.path()), folder, name));
  }

  private static Manifest decode(DataInputStream in, int format, Path folder, String name)
      throws IOException {
    int count = in.readByte();
    if (format == 1 && count > FORMAT_1_ORDER.size()) {
      throw new IOException("it lists " + count + " files");
    }
    Map<PartName, StoredFile> parts = new EnumMap<>(PartName.class);
    for (int i = 0; i < count; i++) {
      PartName part = format == 1 ? FORMAT_1_ORDER.get(i) : partNamed(in.readUTF());
      String file = in.readUTF();
      if (!GraphNames.ownerOf(file).equals(Optional.of(name))) {
        throw new IOException("it lists a file that is not of graph '" + name + "'");
      }
      parts.put(part, new StoredFile(folder.resolve(file), part.kind, in.readLong(), in.readInt()));
    }
    StoredFile graph = parts.get(PartName.GRAPH);
    if (graph == null) {
      throw new IOException("it lists no graph");
    }
    if (format > 1) {
      long baseVersion = in.readLong();
      long oldestVersion = in.readLong();
      return new Manifest(GraphInfo.parseFrom(in), parts, baseVersion, oldestVersion);
    }
    // Each load gave its file a random name, which so yields the same id at every start.
    UUID id = UUID.nameUUIDFromBytes(graph.path().getFileName().toString().getBytes(UTF_8));
    GraphInfo info = GraphInfo.parseFrom(in).toBuilder().setGraphId(id.toString()).build();
    return new Manifest(info, parts, info.getVersion(), info.getVersion());
  }

  private static PartName partNamed(String name) throws IOException {
    return Enums.getIfPresent(PartName.class, name)
        .toJavaUtil()
        .orElseThrow(() -> new IOException("it lists an unknown part, '" + name + "'"));
  }
}
