package org.s3gnd.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.GraphInfo;

class DataDirectoryTest {
  @TempDir Path root;
  private DataDirectory directory;

  @BeforeEach
  void open() {
    directory = DataDirectory.open(root, false);
  }

  @AfterEach
  void close() {
    directory.close();
  }

  @Test
  void everyFlippedBitAndEveryTruncationIsDamage() throws Exception {
    StoredFile file = write("g", 1, 2, 3, 4, 5);
    file.verify();
    byte[] sound = Files.readAllBytes(file.path());
    for (int at = 0; at < sound.length; at++) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        byte[] flipped = sound.clone();
        flipped[at] ^= (byte) (1 << bit);
        Files.write(file.path(), flipped);
        assertDamaged(file);
      }
      Files.write(file.path(), Arrays.copyOf(sound, at));
      assertDamaged(file);
    }
    Files.delete(file.path());
    assertDamaged(file);
  }

  @Test
  void aSoundFileInAnothersPlaceIsDamage() throws Exception {
    StoredFile file = write("g", 1, 2);
    Files.copy(write("g", 2, 1).path(), file.path(), StandardCopyOption.REPLACE_EXISTING);
    assertDamaged(file);
  }

  @Test
  void namesThatDifferInCaseOrLookLikeFilesStayApart() {
    List<String> names = List.of("team", "Team", "TEAM", "team.manifest", "team.", "X".repeat(64));
    for (String name : names) {
      GraphInfo info = GraphInfo.newBuilder().setName(name).build();
      Manifest manifest = Manifest.ofLoad(info, write(name, 1));
      directory.publish(manifest);
      assertThat(directory.manifest(name)).isEqualTo(manifest);
    }
    assertThat(directory.names()).containsExactlyInAnyOrderElementsOf(names);
    assertThat(root.resolve("graphs").toFile().list())
        .allMatch(file -> file.equals(file.toLowerCase(Locale.ROOT)));
  }

  @Test
  void aFileThatIsNotOursIsNeverALeftover() throws Exception {
    Files.writeString(root.resolve("graphs/notes.txt"), "mine");
    Files.writeString(root.resolve("graphs/team.graph"), "mine too");
    assertThat(directory.parts()).isEmpty();
  }

  @Test
  void readingADirectoryThatIsNotThereCreatesNothing() {
    try (DataDirectory absent = DataDirectory.open(root.resolve("absent"), true)) {
      assertThat(absent.names()).isEmpty();
    }
    assertThat(root.resolve("absent")).doesNotExist();
  }

  @Test
  void aFileInPlaceOfTheDirectoryIsBadInput() throws Exception {
    Path file = Files.createFile(root.resolve("team.csv"));

    assertThatExceptionOfType(EngineException.class)
        .isThrownBy(() -> DataDirectory.open(file, true))
        .withMessageContaining("team.csv is a file")
        .matches(e -> e.reason() == Reason.INVALID_REQUEST);
  }

  @Test
  void aDirectoryThatVanishesIsNamedAsTheCause() throws Exception {
    Files.delete(root.resolve("graphs"));

    assertThatExceptionOfType(EngineException.class)
        .isThrownBy(() -> write("g", 1))
        .withMessageContaining("no such file or directory");
  }

  private StoredFile write(String name, int... payload) {
    return directory.write(
        name,
        FileKind.GRAPH,
        out -> {
          for (int value : payload) {
            out.write(value);
          }
        });
  }

  private static void assertDamaged(StoredFile file) {
    assertThatExceptionOfType(EngineException.class)
        .isThrownBy(file::verify)
        .withMessageContaining(file.path().toString())
        .matches(e -> e.reason() == Reason.DATA_DAMAGED);
  }
}
